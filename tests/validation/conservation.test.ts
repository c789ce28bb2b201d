import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { box, drift, finder, largest, solve } from './flows';

/** A strong blast off the centre of a moving gas: it crosses the periodic seams and needs MOOD. */
const blast = (dimensions) => {
  const inside = `(x - 0.15)^2 ${dimensions > 1 ? '+ (y - 0.8)^2' : ''} ${dimensions > 2 ? '+ (z - 0.4)^2' : ''} < 0.02`;
  return { rho: `${inside} ? 1 : 0.01`, p: `${inside} ? 100 : 1e-5`, vx: -0.9, vy: 0.3, vz: 0.1 };
};

function expectConserved({ history, tally }) {
  expect(tally.flooredCells).toBe(0);
  expect(drift(history.D)).toBeLessThan(1e-12);
  for (const name of ['Sx', 'Sy', 'Sz', 'U']) expect(drift(history[name], history.U[0])).toBeLessThan(1e-12);
}

/** Leaves tile the box, and those that share even a corner differ by one level at most. */
function expectProperMesh({ problem, cells }) {
  const { dimensions } = problem.domain;
  const { factor } = problem.amr;
  expect(cells.reduce((volume, cell) => volume + cell.dx * cell.dy * cell.dz, 0)).toBeCloseTo(1, 10);
  const find = finder(cells);
  const tooCoarse = cells.filter(({ level, index }) =>
    Array.from({ length: 3 ** dimensions }).some((_, n) => {
      let at = index.map((i, axis) => {
        const extent = problem.domain.cells[axis] * factor ** level;
        return axis < dimensions ? (i + (Math.floor(n / 3 ** axis) % 3) - 1 + extent) % extent : 0;
      });
      for (let above = level - 1; above >= 0; above--) {
        at = at.map((i) => Math.floor(i / factor));
        if (above < level - 1 && find(above, at)) return true;
      }
      return false;
    }),
  );
  expect(tooCoarse).toEqual([]);
}

describe.each([2, 3, 4])('at factor %i', (factor) => {
  test.each([
    [[37], 2, 0.6],
    [[19, 13], 2, 0.25],
    [[11, 9, 10], 1, 0.25],
  ])('a blast on %j conserves D, S and U through regrids, local steps and MOOD', (cells, levels, end) => {
    const solution = solve({
      domain: box(cells),
      // Characteristic variables would get through some of these with no need of MOOD.
      scheme: { variables: 'conserved' },
      amr: { levels, factor },
      time: { end },
      initial: blast(cells.length),
    });
    expectConserved(solution);
    expectProperMesh(solution);
    const finest = solution.history[`cells_${levels}`];
    expect(new Set(finest).size).toBeGreaterThan(2);
    expect(solution.tally.firstOrderCells).toBeGreaterThan(0);
  });

  test.each([[[10]], [[10, 9]], [[7, 6, 9]]])(
    'a uniform flow on %j stays uniform across level borders',
    (cells) => {
      const levels = cells.length === 3 && factor > 2 ? 1 : 2;
      const regions = [{ min: cells.map(() => 0.4), max: cells.map(() => 0.6), level: levels }];
      const initial = { rho: 1.3, p: 0.7, vx: 0.5, vy: -0.4, vz: 0.3 };
      const solution = solve({
        domain: box(cells),
        amr: { levels, factor, regions },
        time: { end: 0.3 },
        initial,
      });
      expect(new Set(solution.leaves.level).size).toBe(levels + 1);
      for (const [name, value] of Object.entries(initial)) {
        expect(largest(solution.cells.map((cell) => cell[name] - value))).toBeLessThan(1e-13);
      }
    },
  );
});

test('the mesh follows a moving jump, and coarsens behind it', () => {
  const initial = { rho: 'abs(x - 0.2) < 0.1 ? 5 : 1', p: 0.01, vx: 0.9 };
  const { cells } = solve({
    domain: box([64]),
    amr: { levels: 3 },
    scheme: { flux: 'hllc' },
    time: { end: 0.5 },
    initial,
  });
  const levelAt = (x) => cells.find((cell) => Math.abs(cell.x - x) <= cell.dx / 2).level;
  expect([0.1, 0.3, 0.55, 0.75].map(levelAt)).toEqual([0, 0, 3, 3]);
});

test('a step in which the waves outgrow the fine levels is taken again', () => {
  // The cells at rest have a sound speed of 0.6; the shock that they launch moves at nearly 1.
  const initial = { rho: 1, p: 'abs(x - 0.5) < 0.1 ? 1000 : 0.01' };
  const document = {
    physics: { gamma: 4 / 3 },
    domain: box([20]),
    amr: { levels: 2, factor: 4, indicator: 'U' },
    time: { end: 0.27 },
    initial,
  };
  const solution = solve(document);
  expect(solution.tally.retriedSteps).toBeGreaterThan(0);
  expect(solution.history.dt[1] * 20).toBeLessThan(1.05);
  expectConserved(solution);
});

test('any small rough problem is conserved on a proper mesh, with its tracer in bounds', () => {
  const count = fc.integer({ min: 1, max: 20 });
  const fraction = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
  const arbitrary = fc.record({
    cells: fc.tuple(count, count),
    factor: fc.constantFrom(2, 3, 4),
    flux: fc.constantFrom('hll', 'hllc', 'osher'),
    variables: fc.constantFrom('conserved', 'characteristic'),
    centre: fc.tuple(fraction, fraction),
    decades: fc.integer({ min: -3, max: 3 }),
    vx: fraction.map((f) => 1.8 * f - 0.9),
  });
  const property = fc.property(arbitrary, ({ cells, factor, flux, variables, centre, decades, vx }) => {
    const inside = `(x - ${centre[0]})^2 + (y - ${centre[1]})^2 < 0.06`;
    const initial = {
      rho: `${inside} ? 4 : 1`,
      p: `${inside} ? 10^(${decades}) : 0.1`,
      vx,
      vy: `${inside} ? 0.4 : -0.2`,
      tracer: `${inside} ? 1 : 0`,
    };
    const amr = { levels: factor === 2 ? 2 : 1, factor };
    const solution = solve({
      domain: box(cells),
      scheme: { flux, variables },
      amr,
      time: { end: 0.2 },
      initial,
    });
    expectConserved(solution);
    expectProperMesh(solution);
    expect(drift(solution.history.Dtracer, solution.history.D[0])).toBeLessThan(1e-12);
    expect(Math.min(...solution.history.tracer_min)).toBeGreaterThan(-1e-6);
    expect(Math.max(...solution.history.tracer_max)).toBeLessThan(1 + 1e-6);
  });
  fc.assert(property, { seed: 2014, numRuns: 40 });
});

test('a magnetised blast conserves the field too, in 3D', () => {
  const initial = {
    ...blast(3),
    p: blast(3).p.replace('100 : 1e-5', '1 : 1e-3'),
    vx: -0.3,
    Bx: 0.1,
    By: 0.05,
    Bz: -0.02,
  };
  const solution = solve({
    physics: { system: 'rmhd' },
    domain: box([12, 10, 9]),
    amr: { levels: 1 },
    time: { end: 0.2 },
    initial,
  });
  expectConserved(solution);
  for (const name of ['Bx', 'By', 'Bz']) expect(drift(solution.history[name], 0.1)).toBeLessThan(1e-12);
});

test('a tracer equal to 1 stays 1', () => {
  const scheme = { flux: 'osher', variables: 'characteristic' };
  const { cells } = solve({
    domain: box([20, 20]),
    scheme,
    amr: { levels: 1 },
    time: { end: 0.2 },
    initial: { ...blast(2), tracer: 1 },
  });
  expect(largest(cells.map((cell) => cell.tracer - 1))).toBeLessThan(1e-13);
});

test("where the paper's cleaning makes a magnetised blast need floors, the history holds exactly what they added", () => {
  const inside = '(x - 0.5)^2 + (y - 0.5)^2 < 0.01';
  const initial = { rho: `${inside} ? 0.01 : 1e-4`, p: `${inside} ? 1 : 3e-5`, Bx: 0.5 };
  const { history, tally } = solve({
    physics: { system: 'rmhd', cleaning: 'dedner' },
    domain: box([24, 24]),
    amr: { levels: 1 },
    time: { end: 0.2 },
    initial,
  });
  expect(tally.flooredCells).toBeGreaterThan(0);
  expect(tally.retriedSteps).toBeGreaterThan(0);
  expect(drift(history.U)).toBeGreaterThan(1e-8);
  expect(drift(history.U.map((total, n) => total - history.floored_U[n]))).toBeLessThan(1e-12);
  expect(drift(history.D.map((total, n) => total - history.floored_D[n]))).toBeLessThan(1e-12);
});

test('a run that needs floors in every step still lands on the time of each frame', () => {
  const inside = '(x - 0.5)^2 + (y - 0.5)^2 < 0.01';
  const { history, tally } = solve({
    physics: { system: 'rmhd', cleaning: 'dedner' },
    domain: box([24, 24]),
    time: { end: 0.25 },
    output: { frames: 8 },
    initial: { rho: `${inside} ? 0.01 : 1e-4`, p: `${inside} ? 1 : 3e-5`, Bx: 1 },
  });
  expect(tally.retriedSteps).toBeGreaterThan(tally.steps / 2);
  for (let frame = 1; frame <= 8; frame++) expect(history.time).toContain(frame / 32);
  expect(Math.min(...history.dt.slice(1))).toBeGreaterThan(1e-3);
});
