import { describe, expect, test } from 'vitest';
import { box, drift, finder, largest, solve } from './flows';

const blast = { rho: 'r < 0.4 ? 1 : 0.125', p: 'r < 0.4 ? 10 : 0.1' };
const centred = (cells) => ({ min: cells.map(() => -1), max: cells.map(() => 1), cells });

test.each([
  [[21, 18], { order: 3, flux: 'osher', variables: 'characteristic' }, { levels: 2, factor: 2 }],
  [[21, 18], { order: 4, flux: 'hllc' }, { levels: 1, factor: 3 }],
  [[21, 18], { order: 5 }, { levels: 1, factor: 4 }],
  [[13, 12, 10], { order: 3 }, { levels: 1, factor: 2 }],
])('a centred blast on %j stays its own mirror image to the bit, with %o', (counts, scheme, amr) => {
  const { cells } = solve({ domain: centred(counts), scheme, amr, time: { end: 0.3 }, initial: blast });
  const find = finder(cells);
  for (const [axis, count] of counts.entries()) {
    const normal = ['Sx', 'Sy', 'Sz'][axis];
    const differences = cells.map((cell) => {
      const mirror = find(
        cell.level,
        cell.index.with(axis, count * amr.factor ** cell.level - 1 - cell.index[axis]),
      );
      return largest([mirror.D - cell.D, mirror.U - cell.U, mirror[normal] + cell[normal]]);
    });
    expect(largest(differences)).toBe(0);
  }
});

test.each([1e-10, 1e10])('scaling rho and p together by %d scales the flow', (scale) => {
  const [plain, scaled] = [1, scale].map((factor) => {
    const initial = { rho: `${factor}*(${blast.rho})`, p: `${factor}*(${blast.p})` };
    const scheme = { flux: 'osher', variables: 'characteristic' };
    return solve({ domain: centred([50]), scheme, amr: { levels: 2 }, time: { end: 0.3 }, initial }).cells;
  });
  expect(scaled.length).toBe(plain.length);
  expect(largest(plain.map((cell, n) => scaled[n].rho / scale - cell.rho))).toBeLessThan(1e-12);
});

describe('boundaries', () => {
  /** Compares a run on the quadrant x, y > 0 with the same quadrant of a run on the whole square. */
  function quadrantDifference(wall, document) {
    const shared = { ...document, amr: { levels: 1 }, time: { end: 0.3 } };
    const whole = solve({ ...shared, domain: centred([24, 24]) });
    const boundary = { x: [wall[0], 'outflow'], y: [wall[1], 'outflow'] };
    const quadrant = solve({ ...shared, domain: { ...box([12, 12]), boundary } });
    expect(4 * quadrant.cells.length).toBe(whole.cells.length);
    const find = finder(whole.cells);
    const names = Object.keys(quadrant.leaves.conserved);
    return largest(
      quadrant.cells.flatMap((cell) => {
        const twin = find(
          cell.level,
          cell.index.map((i, axis) => (axis < 2 ? i + 12 * 2 ** cell.level : i)),
        );
        return names.map((name) => twin[name] - cell[name]);
      }),
    );
  }

  test('`reflect` is a mirror plane', () => {
    expect(quadrantDifference(['reflect', 'reflect'], { initial: blast })).toBeLessThan(1e-9);
  });

  test('`reflect` keeps the normal field and `conducting` the tangential one', () => {
    const document = { physics: { system: 'rmhd' }, initial: { ...blast, Bx: 0.7 } };
    expect(quadrantDifference(['reflect', 'conducting'], document)).toBeLessThan(1e-9);
  });

  test('a closed box keeps its mass and energy, however thin it is', () => {
    const domain = { min: [0, 0], max: [1, 0.1], cells: [30, 1], boundary: 'reflect' };
    const { history } = solve({
      domain,
      amr: { levels: 1 },
      time: { end: 2 },
      initial: { ...blast, vy: 0.3 },
    });
    expect(drift(history.D)).toBeLessThan(1e-12);
    expect(drift(history.U)).toBeLessThan(1e-12);
  });

  test('`inflow` feeds in the gas that the initial data put beyond the face', () => {
    const domain = { ...box([20, 16]), boundary: { x: ['inflow', 'outflow'], y: 'periodic' } };
    const initial = { rho: 'x < 0 ? 2 + sin(2*pi*y) : 1', p: 0.01, vx: 0.8, tracer: 'x < 0 ? 1 : 0' };
    const { history, cells } = solve({ domain, amr: { levels: 1 }, time: { end: 0.5 }, initial });
    // The stream is supersonic, so D v t enters, less what leaves undisturbed at the far side.
    const carried = (0.8 / 0.6) * 0.5;
    expect(history.Dtracer.at(-1)).toBeCloseTo(2 * carried, 6);
    expect(history.D.at(-1) - history.D[0]).toBeCloseTo(carried, 6);
    const near = cells.filter((cell) => cell.x < 0.1);
    expect(largest(near.map((cell) => cell.rho - 2 - Math.sin(2 * Math.PI * cell.y)))).toBeLessThan(0.005);
  });

  test('`outflow` lets a pulse leave', () => {
    const domain = { ...box([100]), boundary: 'outflow' };
    const { cells } = solve({
      domain,
      time: { end: 1.5 },
      initial: { rho: '1 + exp(-100*(x - 0.5)^2)', p: 1, vx: 0.8 },
    });
    expect(largest(cells.map((cell) => cell.rho - 1))).toBeLessThan(1e-6);
  });
});
