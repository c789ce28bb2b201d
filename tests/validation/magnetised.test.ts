/** Magnetised flows at the default settings. */
import { describe, expect, test } from 'vitest';
import { isLong } from '../long';
import { box, drift, finder, largest, solve } from './flows';

const physics = { system: 'rmhd', gamma: 4 / 3 };
const lorentzOf = ({ vx, vy, vz }) => 1 / Math.sqrt(1 - vx * vx - vy * vy - vz * vz);

function blast(field, cells, rest = {}) {
  const taper = 'clamp((r - 0.8) / 0.2, 0, 1)';
  const domain = { min: cells.map(() => -6), max: cells.map(() => 6), cells, boundary: 'periodic' };
  const initial = { rho: `0.01 * 0.01^${taper}`, p: `3e-5^${taper}`, ...field };
  return solve({ physics, domain, time: { end: 4 }, initial, ...rest });
}

/** How far any cell stands above or below all that share a face with it, as a factor. */
function largestSpike({ cells, problem }, valueOf) {
  const find = finder(cells);
  const axes = [0, 1, 2].slice(0, problem.domain.dimensions);
  return largest(
    cells.map((cell) => {
      const around = axes.flatMap((axis) =>
        [-1, 1].map((step) => find(cell.level, cell.index.with(axis, cell.index[axis] + step))),
      );
      if (around.includes(undefined)) return 1;
      const [own, values] = [valueOf(cell), around.map(valueOf)];
      return Math.max(own / Math.max(...values), Math.min(...values) / own);
    }),
  );
}

describe('a blast into thin gas', () => {
  test('with no field is the blast of RHD', () => {
    const [plain, magnetised] = ['rhd', 'rmhd'].map((system) =>
      blast({}, [100, 100], { physics: { ...physics, system } }),
    );
    const [expected, found] = [plain, magnetised].map(({ history }) => history.max_lorentz.at(-1));
    expect(Math.abs(found / expected - 1)).toBeLessThan(0.03);
    expect(largestSpike(magnetised, lorentzOf)).toBeLessThan(1.1);
  });

  test.each([
    [{ Bx: 0.1 }, [100, 100], 0],
    [{ Bx: 0.0707, By: 0.0707 }, [30, 30], 2],
    [{ Bx: 0.7071, By: 0.7071 }, [80, 80], 0],
    [{ Bx: -0.3, By: 1, Bz: 0.2 }, [40, 40], 1],
    [{ Bx: 20, By: 7 }, [64, 64], 0],
    ...(isLong ? [[{ Bx: 0.2, By: 0.4, Bz: 0.9 }, [32, 32, 32], 1]] : []),
  ])('in the field %o, on %j with %i levels, is smooth and needs no floor', (field, cells, levels) => {
    const solution = blast(field, cells, { amr: { levels, indicator: ['D', 'U'] } });
    const { history, tally } = solution;
    expect([tally.flooredCells, tally.retriedSteps]).toEqual([0, 0]);
    expect(drift(history.U)).toBeLessThan(1e-12);
    expect(drift(history.Sx, history.U[0])).toBeLessThan(1e-12);
    expect(history.max_lorentz.at(-1)).toBeGreaterThan(3.5);
    expect(Math.max(...history.max_lorentz)).toBeLessThan(6);
    expect(largestSpike(solution, lorentzOf)).toBeLessThan(1.2);
    expect(largestSpike(solution, ({ p }) => p)).toBeLessThan(1.5);
  });

  test.each([{ order: 4 }, { variables: 'conserved' }, { predictor: 'picard' }, { flux: 'hll' }])(
    'in a strong field needs no floor with %o either',
    (scheme) => {
      const { tally, history } = blast({ Bx: 0.8, By: 0.6 }, [40, 40], { scheme });
      expect([tally.flooredCells, tally.retriedSteps]).toEqual([0, 0]);
      expect(Math.max(...history.max_lorentz)).toBeLessThan(6);
    },
  );

  test('counts the faces on which HLLD gives way, and they are few', () => {
    const { tally, history } = blast({ Bx: 0.1 }, [60, 60]);
    expect(tally.hllFaces).toBeGreaterThan(0);
    expect(tally.hllFaces).toBeLessThan(0.002 * tally.cellUpdates);
    expect(history.hll_faces.at(-1)).toBe(tally.hllFaces);
  });
});

describe.each([0, 1, 2])('at rest across axis %i,', (axis) => {
  const names = [0, 1, 2].map((turn) => 'xyz'[(axis + turn) % 3]);
  /** The largest change in any variable, over its own size, of two states of (rho, p, v, B) that meet at 0. */
  function change(left, right, unit = 1) {
    const fields = ['rho', 'p', ...names.map((name) => `v${name}`), ...names.map((name) => `B${name}`)];
    const sizes = [unit, unit, 1, 1, 1, ...names.map(() => Math.sqrt(unit))];
    const initial = Object.fromEntries(
      fields.map((name, n) => [name, `${sizes[n]} * (${names[0]} < 0 ? ${left[n]} : ${right[n]})`]),
    );
    const cells = [...Array(axis).fill(2), 40];
    const domain = { min: cells.map(() => -0.5), max: cells.map(() => 0.5), cells };
    const solution = solve({ physics: { system: 'rmhd' }, domain, time: { end: 1 }, initial });
    return largest(
      solution.cells.flatMap((cell) =>
        fields.map((name, n) => cell[name] / sizes[n] - (cell[names[0]] < 0 ? left : right)[n]),
      ),
    );
  }

  test.each([
    [[10, 1, 0, 0.7, 0.2, 5, 1, 0.5], 1, 1],
    [[1e-3, 0.01, 0, -0.2, 0.1, -0.01, 3, 0], 1, 1e-20],
  ])('a contact stays as it is, from %j to rho = %d, in units of %d', (left, rho, unit) => {
    expect(change(left, left.with(0, rho), unit)).toBeLessThan(1e-8);
  });

  test('a rotation of the field stays as it is', () => {
    // Gas that follows the field at the Alfven speed, B / sqrt(rho h + B^2).
    const speed = 2 / Math.sqrt(3.5 + 4);
    const [left, right] = [0.2, 1.9].map((angle) => {
      const way = [0.8, 0.6 * Math.cos(angle), 0.6 * Math.sin(angle)];
      return [1, 1, ...way.map((part) => speed * part), ...way.map((part) => 2 * part)];
    });
    expect(change(left, right)).toBeLessThan(1e-5);
  });
});

describe('units', () => {
  function vortex(length, density) {
    const field = Math.sqrt(density);
    const wave = (axis, periods) => `sin(${2 * periods}*pi*(${axis}/${length}))`;
    const { cells, tally } = solve({
      physics,
      domain: { ...box([16, 16]), max: [length, length] },
      amr: { levels: 1, indicator: ['By', 'vx', 'Sy', 'beta'], refine: 0.6, coarsen: 0.3 },
      time: { end: length },
      initial: {
        rho: density,
        p: density,
        vx: `-0.53 * ${wave('y', 1)}`,
        vy: `0.53 * ${wave('x', 1)}`,
        Bx: `-${field} * ${wave('y', 1)}`,
        By: `${field} * ${wave('x', 2)}`,
      },
    });
    return [tally.cellUpdates, ...cells.flatMap(({ D, Bx, Phi }) => [D / density, Bx / field, Phi / field])];
  }

  test.each([
    [2 ** 40, 1],
    [2 ** -40, 1],
    [1, 2 ** 80],
    [2 ** 20, 2 ** -80],
  ])('a vortex has the same bits with lengths of %d and densities of %d', (length, density) => {
    expect(vortex(length, density)).toEqual(vortex(1, 1));
  });

  test.each([[['Bx', 'By']], [['B']]])(
    'the indicator %j refines a loop of field however weak it is',
    (indicator) => {
      const [strong, weak, weaker] = [0.01, 1e-4, 1e-12].map((size) => {
        const initial = {
          rho: 1,
          p: 1,
          vx: 0.4,
          vy: 0.4,
          Bx: `r < 0.3 ? -${size} * y/r : 0`,
          By: `r < 0.3 ? ${size} * x/r : 0`,
        };
        const domain = { ...box([32, 32]), min: [-0.5, -0.5], max: [0.5, 0.5] };
        return solve({ physics, domain, amr: { levels: 1, indicator }, time: { end: 0.05 }, initial }).history
          .cells_1[0];
      });
      expect(strong).toBeGreaterThan(1000);
      expect([weak, weaker]).toEqual([strong, strong]);
    },
  );

  test('the indicator vx refines a shear of slow, cold gas', () => {
    const [fast, slow] = [0.01, 1e-6].map((speed) => {
      const initial = { rho: 1, p: speed ** 2, vx: `abs(y - 0.5) < 0.2 ? ${speed} : 0` };
      return solve({ domain: box([8, 40]), amr: { levels: 1, indicator: 'vx' }, time: { end: 0.1 }, initial })
        .history.cells_1[0];
    });
    expect(fast).toBeGreaterThan(0);
    expect(slow).toBe(fast);
  });
});

test('a closed box keeps its energy with a field that its walls cannot hold', () => {
  const { history, tally } = solve({
    physics: { system: 'rmhd' },
    domain: { ...box([64]), boundary: 'conducting' },
    time: { end: 1 },
    initial: { rho: 1, p: 0.1, Bx: 1, By: 1 },
  });
  expect(tally.flooredCells).toBe(0);
  expect(drift(history.U)).toBeLessThan(1e-12);
});

test('a blast along the grid stays its own mirror image to the bit', () => {
  const { cells } = blast({ Bx: 0.3 }, [24, 20], { amr: { levels: 1 } });
  const find = finder(cells);
  const images = ({ level, index }) =>
    [24, 20].map((count, axis) => find(level, index.with(axis, count * 2 ** level - 1 - index[axis])));
  expect(largest(cells.flatMap((cell) => images(cell).flatMap(({ D, U }) => [D - cell.D, U - cell.U])))).toBe(
    0,
  );
});
