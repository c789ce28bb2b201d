import { expect, test } from 'vitest';
import { loadProblem } from '../../solver/problem/library';
import { referenceFor } from '../../solver/reference';
import { advance, courant } from '../../solver/reference/radial-solver';
import type { RadialState } from '../../solver/reference/radial-gas';
import { solveRiemann } from '../../solver/reference/riemann-solver';

const explosion = (...set: string[]) => referenceFor(loadProblem('explosion-3d', { set }).problem);

function solve(
  gamma: number,
  dimensions: number,
  count: number,
  end: number,
  start: (r: number) => RadialState,
) {
  const grid = { gamma, dimensions, width: 1 / count };
  const steps = Math.ceil((end * count) / courant);
  let shells = Array.from({ length: count }, (_, index) => start((index + 0.5) / count));
  for (let step = 0; step < steps; step++) shells = advance(grid, shells, end / steps);
  return shells;
}

test('the explosion agrees with another radial code on 8000 cells', { timeout: 60_000 }, () => {
  const flow = explosion()?.at(0.25);
  for (const [r, rho, v, p] of [
    [0.2395, 1, 0, 1],
    [0.3195, 0.5689417, 0.2634645, 0.4714381],
    [0.3995, 0.2674027, 0.5258899, 0.1722746],
    [0.4795, 0.3301716, 0.407488, 0.2282025],
    [0.5595, 0.2465965, 0.3505628, 0.2524072],
    [0.5995, 0.125, 0, 0.1],
  ]) {
    const state = flow?.(0, 0.6 * r, -0.8 * r);
    expect([state?.rho, state?.vy, state?.vz, state?.p]).toEqual(
      [rho, 0.6 * v, -0.8 * v, p].map((value) => expect.closeTo(value, 3)),
    );
  }
});

test('in a plane it converges on the exact Riemann solution of a strong blast', () => {
  const start = (x: number) => ({ rho: x < 0.5 ? 10 : 1, v: 0, p: x < 0.5 ? 13.33 : 1e-6 });
  const still = { vx: 0, vy: 0, vz: 0, Bx: 0, By: 0, Bz: 0 };
  const { along } = solveRiemann(5 / 3, { ...start(0), ...still }, { ...start(1), ...still });
  const error = (count: number) =>
    solve(5 / 3, 1, count, 0.4, start).reduce(
      (sum, { rho }, index) => sum + Math.abs(rho - along(((index + 0.5) / count - 0.5) / 0.4).rho) / count,
      0,
    );
  expect(error(800)).toBeLessThan(0.025);
  expect(error(800)).toBeLessThan(0.4 * error(200));
});

test.for([2, 3])(
  'cold gas that falls inwards in %i dimensions piles up as (1 + v t / r)^(d - 1)',
  (dimensions) => {
    const shells = solve(4 / 3, dimensions, 400, 0.4, () => ({ rho: 1, v: -0.9, p: 1e-6 }));
    expect(shells[160].rho / (1 + (0.9 * 0.4 * 400) / 160.5) ** (dimensions - 1)).toBeCloseTo(1, 3);
  },
);

test('it follows the parameters, whatever the order of the times asked for', () => {
  const set = ['parameters.R=0.6', 'parameters.rho_inside=3'];
  const [direct, scrubbed] = [explosion(...set), explosion(...set)];
  scrubbed?.at(0.04);
  expect(scrubbed?.at(0.02)(0.6, 0, 0)).toEqual(direct?.at(0.02)(0.6, 0, 0));
  expect(direct?.at(0.02)(0.6, 0, 0).vx).toBeGreaterThan(0.1);
  expect(direct?.at(0.02)(0, 0, 0.55).rho).toBe(3);
});

test('it applies to an octant with mirror planes', () => {
  const faces = '["reflect", "outflow"]';
  expect(explosion('domain.min=[0,0,0]', `domain.boundary={x=${faces},y=${faces},z=${faces}}`)).toBeDefined();
});

test.for([
  'initial.rho="abs(x) < 0.4 ? 1 : 0.125"',
  'initial.vx=0.1',
  'domain.boundary=reflect',
  'domain.boundary=periodic',
])('it does not apply with %s', (setting) => {
  expect(explosion(setting)).toBeUndefined();
});
