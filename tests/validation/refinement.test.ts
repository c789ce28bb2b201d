import { expect, test } from 'vitest';
import { box, solve } from './flows';

const blast = { rho: 'hypot(x - 0.4, y - 0.5) < 0.2 ? 1 : 0.125', p: 'rho > 0.5 ? 10 : 0.1' };
const run = (indicator, initial = blast, cells = [40, 24]) =>
  solve({ domain: box(cells), amr: { levels: 2, indicator }, time: { end: 0.1 }, initial });
const finest = ({ cells }) => cells.filter(({ level }) => level === 2);

test.each([
  ['p', '2 * p'],
  ['rho', 'p / temperature'],
  ['D', 'rho * lorentz'],
])('the field %s and the expression %s refine the same cells', (field, expression) => {
  const [plain, formula] = [field, expression].map((indicator) => run(indicator));
  expect(finest(plain).length).toBeGreaterThan(1000);
  expect(formula.leaves.index).toEqual(plain.leaves.index);
  expect(formula.leaves.level).toEqual(plain.leaves.level);
});

test('an expression of the position refines around its own jump, in 3D', () => {
  const cells = finest(
    run('hypot(x - 0.3, y - 0.5, z - 0.6) < 0.2 ? 2 : 1', { rho: 1, p: 0.001 }, [20, 17, 18]),
  );
  const radii = cells.map(({ x, y, z }) => Math.hypot(x - 0.3, y - 0.5, z - 0.6));
  expect(radii.length).toBeGreaterThan(1000);
  expect(radii.filter((radius) => Math.abs(radius - 0.2) > 0.1)).toEqual([]);
});

test.each(['vy^2', 'rho * vy', 'lorentz - 1'])('noise around zero in %s refines nothing', (indicator) => {
  const noisy = (size) => ({ rho: 1e-8, p: 1e-8, vy: `${size} * sin(900 * x)` });
  expect(finest(run(indicator, noisy(1e-7))).length).toBe(0);
  expect(finest(run(indicator, noisy(0.3))).length).toBeGreaterThan(0);
});

test.each([
  ['lorenz', /amr\.indicator.*unknown name "lorenz".*lorentz/s],
  ['beta', /unknown name "beta"/],
  ['2 * gamma', /is a constant/],
  [['p^2', 'p^3', 'p^4', 'p^5', 'p^6'], /4 expressions at most/],
])('the indicator %j is refused', (indicator, message) => {
  expect(() => run(indicator)).toThrow(message);
});

test('a frame marks the cells that fell back since the frame before, through regridding', () => {
  const inside = '(x - 0.5)^2 + (y - 0.5)^2 < 0.01';
  const initial = { rho: `${inside} ? 0.01 : 1e-4`, p: `${inside} ? 1 : 3e-5`, Bx: 0.5 };
  const [once, often] = [1, 10].map((frames) =>
    solve({
      physics: { system: 'rmhd', cleaning: 'dedner' },
      domain: box([24, 24]),
      amr: { levels: 1 },
      time: { end: 0.2 },
      output: { frames },
      initial,
    }),
  );
  const area = ({ cells, leaves }, mark) =>
    cells.reduce((sum, { dx, dy }, n) => sum + (leaves.fallback[n] === mark ? dx * dy : 0), 0);
  expect(area(often, 1)).toBeGreaterThan(0);
  expect(area(often, 2)).toBeGreaterThan(0);
  expect(area(often, 0)).toBeGreaterThan(area(once, 0));
  expect(new Set(run('D', { rho: '2 + sin(2*pi*x)', p: 1, vx: 0.5 }).leaves.fallback)).toEqual(new Set([0]));
});
