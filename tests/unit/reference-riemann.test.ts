import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadProblem } from '../../solver/problem/library';
import { referenceFor, type FlowState } from '../../solver/reference';
import { gaussRule } from '../../solver/reference/quadrature';
import { riemannReference } from '../../solver/reference/riemann';
import { solveRiemann } from '../../solver/reference/riemann-solver';

const tube = (set: string[], name = 'shock-tube-1') => loadProblem(name, { set }).problem;
const gas = (rho: number, p: number, vx: number, vy = 0, vz = 0): FlowState => ({
  rho,
  p,
  vx,
  vy,
  vz,
  Bx: 0,
  By: 0,
  Bz: 0,
});

function densities(gamma: number, { rho, vx, vy, vz, p }: FlowState): number[] {
  const contraction = 1 - vx * vx - vy * vy - vz * vz;
  const inertia = (rho + (gamma * p) / (gamma - 1)) / contraction;
  return [rho / Math.sqrt(contraction), inertia * vx, inertia * vy, inertia * vz, inertia - p];
}

function fluxes(gamma: number, state: FlowState): number[] {
  const [D, Sx, Sy, Sz] = densities(gamma, state);
  return [D * state.vx, Sx * state.vx + state.p, Sy * state.vx, Sz * state.vx, Sx];
}

/** Nodes and weights on [0, 1] that crowd towards the ends, where a fan that opens into vacuum is steep. */
const clusteredRule = Array.from({ length: 40 }, (_, panel) => panel / 2 - 9.75).flatMap((centre) =>
  gaussRule.map(([node, weight]) => {
    const stretched = Math.tanh(centre + node / 2);
    return [(1 + stretched) / 2, (weight * (1 - stretched * stretched)) / 4];
  }),
);

const uniform = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const anyGas = fc
  .tuple(uniform(-3, 2), uniform(-5, 3), uniform(-3, 3), uniform(-3, 3), uniform(-3, 3))
  .map(([logRho, logP, ...momentum]) => {
    const [vx, vy, vz] = momentum.map((part) => part / Math.hypot(1, ...momentum));
    return gas(10 ** logRho, 10 ** logP, vx, vy, vz);
  });

describe('the exact Riemann solver', () => {
  // p*, v*, the densities left and right of the contact, and the speed of the right wave's head.
  test.for([
    ['shock-tube-1', [3.5480613, -0.19511369, 0.5370252, 3.543045, 0.90724554]],
    ['shock-tube-2', [0.018597079, 0.96040961, 9.1551789e-5, 0.010415582, 0.98680425]],
    ['shock-tube-3', [17.791648, 0.24253859, 6.5966074, 1.5359205, 0.65841994]],
    ['shock-tube-tangential', [1242.9289, 0.75825037, 1.1392844, 69.412173, 0.93365401]],
  ] as const)('gives the known values of %s', ([name, known]) => {
    const solution = riemannReference(tube([], name))?.solution;
    const found = solution && [
      solution.pressure,
      solution.velocity,
      solution.left.behind.rho,
      solution.right.behind.rho,
      solution.right.head,
    ];
    expect(found?.map((value, index) => value / known[index])).toEqual(known.map(() => expect.closeTo(1, 6)));
  });

  test('conserves mass, momentum and energy for any two states', () => {
    fc.assert(
      fc.property(uniform(1.2, 2), anyGas, anyGas, (gamma, first, second) => {
        const { left, right, velocity, along } = solveRiemann(gamma, first, second);
        const edges = [-1, left.head, left.tail, velocity, right.tail, right.head, 1];
        expect(edges.every((edge, index) => index === 0 || edge >= edges[index - 1] - 1e-9)).toBe(true);

        const [before, after] = [densities(gamma, first), densities(gamma, second)];
        const [entering, leaving] = [fluxes(gamma, first), fluxes(gamma, second)];
        const totals = [0, 0, 0, 0, 0];
        for (let piece = 1; piece < edges.length; piece++) {
          const [from, width] = [edges[piece - 1], edges[piece] - edges[piece - 1]];
          for (const [node, weight] of clusteredRule) {
            const held = densities(gamma, along(from + node * width));
            for (const row of totals.keys()) totals[row] += weight * width * held[row];
          }
        }
        for (const [row, total] of totals.entries()) {
          const scale = row === 0 ? before[0] + after[0] : before[4] + after[4];
          expect((total - before[row] - after[row] - entering[row] + leaving[row]) / scale).toBeCloseTo(0, 6);
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('leaves a vacuum between gases that part fast enough', () => {
    const { pressure, right, along } = solveRiemann(5 / 3, gas(1, 0.01, -0.9), gas(1, 0.01, 0.9));
    // The gas gains the rapidity 2 asinh(sqrt(h - 1)) / sqrt(gamma - 1) in expanding to nothing.
    const edge = Math.tanh(Math.atanh(0.9) - Math.sqrt(6) * Math.asinh(Math.sqrt(0.025)));
    expect(pressure).toBe(0);
    expect(right.tail).toBeCloseTo(edge, 12);
    expect(along(edge - 1e-3).rho).toBe(0);
    expect(along(edge + 1e-3).rho).toBeGreaterThan(0);
  });

  test('carries a lone contact unchanged', () => {
    const [first, second] = [gas(1, 2, 0.5, 0.3), gas(7, 2, 0.5, 0, -0.6)];
    const { along } = solveRiemann(4 / 3, first, second);
    expect([along(0.49).rho, along(0.49).vy, along(0.51).rho, along(0.51).vz]).toEqual(
      [1, 0.3, 7, -0.6].map((value) => expect.closeTo(value, 10)),
    );
  });
});

describe('the Riemann reference', () => {
  test('follows the jump, the states and the axis', () => {
    const alongX = referenceFor(tube([]))?.at(0.2);
    const alongY = referenceFor(
      tube([
        ...['domain.min=[0,0]', 'domain.max=[1,1]', 'domain.cells=[8,8]', 'initial.vx=0'],
        'initial.rho="y < 0.3 ? 2 : 20"',
        'initial.p="y < 0.3 ? 20 : 40"',
        'initial.vy="y < 0.3 ? -0.6 : 0.5"',
      ]),
    )?.at(0.2);
    for (const x of [0.25, 0.35, 0.44, 0.5, 0.6, 0.9]) {
      const [state, moved] = [alongX?.(x, 0, 0), alongY?.(0.7, x - 0.2, 0)];
      expect(moved?.rho).toBeCloseTo(2 * Number(state?.rho), 9);
      expect(moved?.vy).toBeCloseTo(Number(state?.vx), 9);
    }
  });

  test.for([
    ['three states', ['initial.rho="abs(x - 0.5) < 0.1 ? 1 : 2"']],
    ['a gradient', ['initial.rho="x < 0.5 ? 1 : 2 + x"']],
    ['periodic ends', ['domain.boundary=periodic']],
    ['walls', ['domain.boundary=reflect']],
    [
      'a magnetic field',
      ['physics.system=rmhd', 'scheme.flux=hll', 'scheme.variables=conserved', 'initial.By=1'],
    ],
  ] as [string, string[]][])('does not apply to %s', ([, set]) => {
    expect(referenceFor(tube(set))).toBeUndefined();
  });

  test('does not apply to unphysical gas', () => {
    const problem = tube([]);
    expect(referenceFor({ ...problem, initial: { ...problem.initial, p: 'x - 0.5' } })).toBeUndefined();
  });
});
