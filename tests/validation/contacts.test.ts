/** Gas at rest in pressure balance, seen from a moving frame: nothing may happen to it but that it moves. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { box, finder, largest, solve } from './flows';

const ball = (inside, outside, dimensions = 2) =>
  `hypot(${['x', 'y', 'z'].slice(0, dimensions).map((axis) => `${axis} - 0.5`)}, 0) < 0.2 ? ${inside} : ${outside}`;

/** The largest change of p, as a share of it, or of v. */
function noiseOf(document) {
  const { p, vx = 0, vy = 0, vz = 0 } = document.initial;
  const { cells } = solve(document);
  return largest(cells.flatMap((cell) => [cell.p / p - 1, cell.vx - vx, cell.vy - vy, cell.vz - vz]));
}

describe('a moving contact keeps its pressure and velocity', () => {
  test.each([
    [[48, 48], 3.5, 10, { p: 0.01, vx: 0.28, vy: 0.28 }],
    [[32, 40], 1, 1000, { p: 1e-3, vx: -0.1, vy: 0.9, vz: 0.2 }],
    [[40, 32], 1, 0.01, { p: 5, vx: 0.99 }],
    [[100], 1, 100, { p: 1e-4, vx: -0.999 }],
    [[16, 18, 20], 1, 10, { p: 0.01, vx: 0.2, vy: -0.3, vz: 0.6 }],
  ])('on %j to t = %d, at a density ratio of %d, with %o', (cells, end, ratio, gas) => {
    const initial = { rho: ball(ratio, 1, cells.length), ...gas };
    expect(noiseOf({ domain: box(cells), time: { end }, initial })).toBeLessThan(1e-6);
  });

  test.each([
    [[200], 2.2, 10, { p: 0.01, vx: 0.9, By: 0.05 }],
    [[24, 32], 1, 100, { p: 0.1, vx: 0.1, vy: -0.7, Bx: 0.3, By: 0.1, Bz: -0.2 }],
    [[12, 12, 14], 0.4, 0.1, { p: 0.01, vx: 0.3, vy: 0.2, vz: 0.8, Bx: 0.05, Bz: 0.05 }],
  ])('in a field, on %j to t = %d, at a density ratio of %d, with %o', (cells, end, ratio, gas) => {
    const initial = { rho: ball(ratio, 1, cells.length), ...gas };
    const physics = { system: 'rmhd' };
    expect(noiseOf({ physics, domain: box(cells), time: { end }, initial })).toBeLessThan(1e-5);
  });

  test.each([
    ['rhd', { order: 2 }],
    ['rhd', { order: 4 }],
    ['rhd', { order: 5 }],
    ['rhd', { predictor: 'picard' }],
    ['rhd', { flux: 'osher' }],
    ['rhd', { flux: 'hll' }],
    ['rmhd', { order: 4 }],
  ])('in %s with %o', (system, scheme) => {
    const initial = { rho: ball(10, 1, 1), p: 0.01, vx: 0.6, vy: 0.3, By: system === 'rmhd' ? 0.05 : 0 };
    const document = { physics: { system }, scheme, domain: box([100]), time: { end: 1 }, initial };
    expect(noiseOf(document)).toBeLessThan(1e-6);
  });

  test('at any speed, ratio and unit of density, through regrids and level borders', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const flows = fc.record({
      speed: within(0.01, 0.95),
      angle: within(0, 6.28),
      ratio: within(-2, 2),
      heat: within(-3, 1),
      unit: within(-12, 12),
    });
    const property = fc.property(flows, ({ speed, angle, ratio, heat, unit }) => {
      const initial = {
        rho: ball(10 ** (unit + ratio), 10 ** unit),
        p: 10 ** (unit + heat),
        vx: speed * Math.cos(angle),
        vy: speed * Math.sin(angle),
      };
      const document = { domain: box([14, 12]), amr: { levels: 2 }, time: { end: 0.3 }, initial };
      expect(noiseOf(document)).toBeLessThan(1e-6);
    });
    fc.assert(property, { seed: 7, numRuns: 12 });
  });
});

/** The distances from the middle of the box, in cells, at which the density passes `level` along many rays. */
function radiiOf({ cells, problem }, level) {
  const { dimensions, cells: counts } = problem.domain;
  const find = finder(cells);
  const densityAt = (point, index = []) => {
    if (index.length === dimensions) return find(0, [...index, 0, 0].slice(0, 3)).rho;
    const place = counts[0] / 2 + point[index.length] - 0.5;
    const share = place - Math.floor(place);
    const [below, above] = [0, 1].map((step) => densityAt(point, [...index, Math.floor(place) + step]));
    return below + share * (above - below);
  };
  return Array.from({ length: 120 }, (_, n) => {
    const height = dimensions === 3 ? (n + 0.5) / 60 - 1 : 0;
    const across = Math.sqrt(1 - height ** 2);
    const ray = [across * Math.cos(2.4 * n), across * Math.sin(2.4 * n), height];
    let [inner, outer] = [0, 0.4 * counts[0]];
    while (outer - inner > 1e-3) {
      const middle = (inner + outer) / 2;
      if (densityAt(ray.map((part) => part * middle)) > level) inner = middle;
      else outer = middle;
    }
    return inner;
  });
}

describe('sharpening is honest', () => {
  test.each([
    [[64, 64], 10, 10, { vx: 0.3, vy: 0.3 }],
    [[64, 64], 10, 10, { vx: 0.4, vy: -0.2 }],
    [[64, 64], 4, 1000, { vx: -0.5, vy: 0.75 }],
    [[32, 32, 32], 4, 5, { vx: 0.25, vy: 0.5, vz: -0.25 }],
  ])(
    'a ball on %j comes back round and sharp at t = %d, at a ratio of %d, with %o',
    (cells, end, ratio, v) => {
      const initial = { rho: ball(ratio, 1, cells.length), p: 0.01, ...v };
      const solution = solve({ domain: box(cells), time: { end }, initial });
      const radii = radiiOf(solution, (ratio + 1) / 2);
      expect(largest(radii.map((radius) => radius - 0.2 * cells[0]))).toBeLessThan(0.5);
      // From a tenth to nine tenths of the jump. WENO alone takes 3.5 cells or more.
      const [outer, inner] = [0.1, 0.9].map((share) => radiiOf(solution, 1 + share * (ratio - 1)));
      expect(largest(outer.map((radius, n) => radius - inner[n]))).toBeLessThan(2.7);
      const densities = solution.cells.map(({ rho }) => rho);
      expect(densities.filter((rho) => rho < 0.99 || rho > 1.01 * ratio)).toEqual([]);
    },
  );

  test.each([
    [1, 1, 0.5, 0.001],
    [2, 1, 0.9, 0.01],
    [3, 2, 0.5, 0.03],
  ])(
    'a sine wave with wave numbers %i and %i and amplitude %d keeps its shape to %d',
    (m, n, amplitude, bound) => {
      const initial = { rho: `1 + ${amplitude} * sin(2*pi*(${m}*x + ${n}*y))`, p: 0.1, vx: 0.4, vy: 0.2 };
      const { cells } = solve({ domain: box([48, 48]), time: { end: 5 }, initial });
      const [first, second] = [m, n].map((k) => Math.sin((Math.PI * k) / 48) / ((Math.PI * k) / 48));
      const exact = ({ x, y }) => 1 + amplitude * first * second * Math.sin(2 * Math.PI * (m * x + n * y));
      expect(largest(cells.map((cell) => cell.rho - exact(cell))) / amplitude).toBeLessThan(bound);
    },
  );

  test.each(['fast', 'picard'])(
    'the density stays that of the mixture which the tracer names, with %s',
    (predictor) => {
      const initial = { tracer: ball(1, 0), rho: 'tracer ? 5 : 1', p: 0.06, vx: 0.4, vy: 0.2 };
      const { cells } = solve({ domain: box([40, 40]), scheme: { predictor }, time: { end: 2.5 }, initial });
      expect(largest(cells.map(({ rho, tracer }) => rho * (1 - 0.8 * tracer) - 1))).toBeLessThan(0.005);
      expect(cells.filter(({ rho }) => rho > 1.4 && rho < 4.6).length / (2 * Math.PI * 8)).toBeLessThan(2);
    },
  );

  test('a tracer is sharpened where the density has no jump, unless the sharpening is 0', () => {
    const initial = { tracer: ball(1, 0), rho: 1, p: 0.06, vx: 0.4, vy: 0.2 };
    const [sharp, plain] = [{}, { sharpening: 0 }].map((scheme) => {
      const { cells } = solve({ domain: box([40, 40]), scheme, time: { end: 5 }, initial });
      return cells.filter(({ tracer }) => tracer > 0.1 && tracer < 0.9).length / (2 * Math.PI * 8);
    });
    expect(sharp).toBeLessThan(2);
    expect(plain).toBeGreaterThan(3);
  });
});
