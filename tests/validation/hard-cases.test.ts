import { describe, expect, test } from 'vitest';
import { referenceFor } from '../../solver/reference';
import { box, drift, finder, largest, solve } from './flows';

const line = (cells) => ({ min: [0], max: [1], cells: [cells] });

/** Two states of (rho, p, vx, By, Bz) that meet in the middle. */
function tube(left, right, rest = {}) {
  const fields = ['rho', 'p', 'vx', 'By', 'Bz'].slice(0, left.length);
  return {
    ...Object.fromEntries(fields.map((name, n) => [name, `x < 0.5 ? ${left[n]} : ${right[n]}`])),
    ...rest,
  };
}

function expectPhysical({ cells }) {
  const broken = cells.filter(({ rho, p, vx, vy, vz }) => !(rho > 0 && p > 0 && Math.hypot(vx, vy, vz) < 1));
  expect(broken).toEqual([]);
}

const meanOf = (cells, value) =>
  cells.reduce((sum, cell) => sum + value(cell) * cell.dx, 0) / cells.reduce((sum, cell) => sum + cell.dx, 0);

/** What the floors did not add must be conserved. */
const driftBesideFloors = (history, name) =>
  drift(history[name].map((total, n) => total - history[`floored_${name}`][n]));

describe.each([
  [3, 0],
  [3, 2],
  [4, 0],
  [4, 1],
])('at order %i with %i levels,', (order, levels) => {
  const run = (document) =>
    solve({ scheme: { order }, amr: { levels, factor: order - 1 }, time: { end: 0.4 }, ...document });

  // Jumps converge at first order or a little less, so four times the cells leave a quarter to a third of the error.
  // With tangential motion the waves are misplaced until the shell is resolved, and the order is a half.
  test.each([
    ['into cold gas', 0.4, tube([10, 40 / 3, 0], [1, 1e-6, 0])],
    ['with a thin shell', 0.4, tube([1, 1000, 0], [1, 0.01, 0])],
    ['with a tangential speed of 0.9', 0.6, tube([1, 1000, 0], [1, 0.01, 0], { vy: 0.9 })],
  ])('a blast wave %s converges to the exact solution', (_, share, initial) => {
    const [coarse, fine] = [200, 800].map((count) => {
      const solution = run({ reference: 'riemann', domain: line(count), initial });
      expectPhysical(solution);
      expect(solution.tally.flooredCells).toBe(0);
      const exact = referenceFor(solution.problem).at(0.4);
      return meanOf(solution.cells, ({ x, rho }) => Math.abs(rho - exact(x, 0, 0).rho));
    });
    expect(fine).toBeLessThan(share * coarse);
  });

  test.each([
    [1, 2, tube([1, 1, 0, 1, 0], [0.125, 0.1, 0, -1, 0], { Bx: 0.5 })],
    [2, 5 / 3, tube([1, 30, 0, 6, 6], [1, 1, 0, 0.7, 0.7], { Bx: 5 })],
    [3, 5 / 3, tube([1, 1000, 0, 7, 7], [1, 0.1, 0, 0.7, 0.7], { Bx: 10 })],
    [4, 5 / 3, tube([1, 0.1, 0.999, 7, 7], [1, 0.1, -0.999, -7, -7], { Bx: 10 })],
  ])("Balsara's problem %i converges towards a finer run", (_, gamma, initial) => {
    const [coarse, middle, fine] = [50, 200, 800].map((count) => {
      const solution = run({ physics: { system: 'rmhd', gamma }, domain: line(count), initial });
      expectPhysical(solution);
      expect(solution.tally.flooredCells).toBe(0);
      return solution.cells.sort((a, b) => a.x - b.x);
    });
    const distance = (cells) =>
      meanOf(fine, ({ x, rho }) => Math.abs(rho - cells.find((cell) => cell.x + cell.dx / 2 > x).rho));
    expect(distance(middle)).toBeLessThan(0.5 * distance(coarse));
  });

  test('cold gas that hits a wall at W = 1000 is compressed as theory says', () => {
    const [gamma, lorentz] = [4 / 3, 1000];
    const solution = run({
      physics: { gamma },
      domain: { ...line(400), boundary: { x: ['reflect', 'inflow'] } },
      initial: { rho: 1, p: 1e-6, vx: -Math.sqrt(1 - lorentz ** -2) },
    });
    expectPhysical(solution);
    const shock = (0.4 * (gamma - 1) * Math.sqrt(lorentz ** 2 - 1)) / (lorentz + 1);
    const shocked = solution.cells.filter(({ x }) => x > 0.25 * shock && x < 0.85 * shock);
    const compression = (gamma * lorentz + 1) / (gamma - 1);
    expect(shocked.length).toBeGreaterThan(20);
    expect(largest(shocked.map(({ rho }) => rho / compression - 1))).toBeLessThan(0.01);
  });

  test('streams that part into a vacuum lose nothing but what the floors report', () => {
    const regions = levels > 0 ? [{ min: [0.55], max: [0.8], level: 1 }] : [];
    const solution = run({
      domain: box([80]),
      amr: { levels, factor: order - 1, indicator: [], regions },
      initial: tube([1, 1e-6, -0.99], [1, 1e-6, 0.99]),
    });
    expectPhysical(solution);
    expect(driftBesideFloors(solution.history, 'D')).toBeLessThan(1e-12);
    expect(driftBesideFloors(solution.history, 'U')).toBeLessThan(1e-12);
  });

  test('streams at 0.999 that meet at a right angle stay slower than light', () => {
    const solution = run({
      domain: line(200),
      initial: tube([1, 1, 0.999], [1, 1, 0], { vy: 'x < 0.5 ? 0 : 0.999' }),
    });
    expectPhysical(solution);
    expect(solution.tally.flooredCells).toBe(0);
  });

  test.each([0, 45])(
    'a blast in a strong field at %i degrees keeps its totals beside what floors report',
    (angle) => {
      const taper = 'clamp((r - 0.8) / 0.2, 0, 1)';
      const [Bx, By] = [Math.cos, Math.sin].map((part) => 0.1 * part((angle * Math.PI) / 180));
      const solution = run({
        physics: { system: 'rmhd', gamma: 4 / 3 },
        domain: { min: [-6, -6], max: [6, 6], cells: levels > 0 ? [24, 24] : [64, 64], boundary: 'periodic' },
        time: { end: 4 },
        initial: { rho: `0.01 * 0.01^${taper}`, p: `3e-5^${taper}`, Bx, By },
      });
      expectPhysical(solution);
      expect(driftBesideFloors(solution.history, 'D')).toBeLessThan(1e-12);
      expect(driftBesideFloors(solution.history, 'U')).toBeLessThan(1e-12);
    },
  );

  test.each([
    ['reflect', { Bx: 2 }],
    ['conducting', { By: 2, Bz: 1 }],
  ])('a uniform field at rest against a `%s` wall stays still', (wall, field) => {
    const regions = levels > 0 ? [{ min: [0], max: [0.2], level: levels }] : [];
    const { cells } = run({
      physics: { system: 'rmhd' },
      domain: { ...line(20), boundary: wall },
      amr: { levels, factor: order - 1, regions },
      initial: { rho: 1, p: 0.1, ...field },
    });
    expect(largest(cells.flatMap(({ vx, vy, vz, rho }) => [vx, vy, vz, rho - 1]))).toBeLessThan(1e-13);
  });

  test.each(['hll', 'osher'])(
    'a planar shock at W = 10 stays planar in spite of a ripple, with %s',
    (flux) => {
      const behind = (field, ahead) => `x < 0.1 ? shock_${field}(10, 1, 0.06) : ${ahead}`;
      const { cells } = run({
        scheme: { order, flux },
        domain: { min: [0, 0], max: [1, 0.125], cells: [64, 8], boundary: { y: 'periodic' } },
        time: { end: 0.8 },
        initial: {
          rho: behind('rho', '1 + 1e-8 * sin(48*pi*y + 1)'),
          vx: behind('v', 0),
          p: behind('p', 0.06),
        },
      });
      const find = finder(cells);
      const ripple = cells.map((cell) => cell.rho / find(cell.level, cell.index.with(1, 0)).rho - 1);
      expect(largest(ripple)).toBeLessThan(1e-6);
    },
  );
});

test.each([1, -1])('no hole opens beside a contact between very cold and very hot gas, facing %i', (side) => {
  // A stream at W = 100 hits gas 1e14 times as dense. The exact shocked stream has rho = 4.01085e-10 up to x = 0.336 t.
  const either = (cold, stream) => `${side} * x < 0.05 ? ${cold} : ${stream}`;
  const { cells, tally } = solve({
    physics: { eos: 'taub-mathews' },
    domain: { min: [Math.min(2 * side, 0)], max: [Math.max(2 * side, 0)], cells: [16] },
    amr: { levels: 6, indicator: ['D', 'p'] },
    time: { end: 5 },
    initial: {
      rho: either(100, 1e-12),
      vx: either(side * 0.001, -side * 0.9999500037496876),
      p: either(1e-4, 1e-10),
    },
  });
  expect(tally.flooredCells).toBe(0);
  const least = Math.min(...cells.filter(({ x }) => side * x < 1.6).map(({ rho }) => rho));
  expect(Math.abs(least / 4.01085e-10 - 1)).toBeLessThan(0.2);
});
