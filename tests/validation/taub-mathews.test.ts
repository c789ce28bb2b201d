import { describe, expect, test } from 'vitest';
import { box, largest, solve } from './flows';

const physics = { eos: 'taub-mathews' };
const line = { min: [0], max: [1], cells: [400] };

/** The gas's isentrope in closed form: p / rho^(5/3) (3T/2 + sqrt(9T^2/4 + 1)) is constant. */
const entropyOf = ({ rho, p }) => (p / rho ** (5 / 3)) * ((1.5 * p) / rho + Math.hypot((1.5 * p) / rho, 1));

describe.each([
  { flux: 'hll', variables: 'conserved' },
  { flux: 'osher', variables: 'characteristic' },
])('the Taub-Mathews gas with %o', (scheme) => {
  test.each([1.05, 2, 20])('is compressed 4W-fold when it hits a wall cold at W = %d', (lorentz) => {
    const { cells } = solve({
      physics,
      scheme,
      domain: { ...line, boundary: { x: ['reflect', 'inflow'] } },
      time: { end: 2 },
      initial: { rho: 1, p: 1e-7, vx: -Math.sqrt(1 - lorentz ** -2) },
    });
    const shocked = cells.filter(({ x }) => x > 0.05 && x < 0.15);
    const mean = shocked.reduce((sum, { rho }) => sum + rho, 0) / shocked.length;
    expect(mean / (4 * lorentz)).toBeCloseTo(1, 2);
  });

  test('keeps its entropy in a smooth flow, as closely as cell means allow', () => {
    // Along the isentrope through rho = p = 1, with T as the parameter.
    const temperature = '(1 + 0.3 * sin(2*pi*x))';
    const rho = `(${temperature} * (1.5 * ${temperature} + hypot(1.5 * ${temperature}, 1)) / (1.5 + hypot(1.5, 1)))^1.5`;
    const [coarse, fine] = [100, 200].map((count) => {
      const { cells, fallbacks } = solve({
        physics,
        scheme,
        domain: box([count]),
        time: { end: 0.3 },
        initial: { rho, p: `rho * ${temperature}`, vy: 0.4 },
      });
      expect(fallbacks).toBe(0);
      // The entropy of a cell's mean is off by a term of second order.
      const entropies = cells.map((cell) => Math.log(entropyOf(cell) / entropyOf({ rho: 1, p: 1 })));
      return largest(entropies);
    });
    expect(coarse).toBeLessThan(3e-4);
    expect(coarse / fine).toBeGreaterThan(3.5);
  });

  test('carries the shock that the shock functions describe, with no other wave', () => {
    const behind = (field, ahead) => `x < 0.1 ? shock_${field}(2, 1, 0.3) : ${ahead}`;
    const { cells } = solve({
      physics,
      scheme,
      domain: line,
      time: { end: 0.8 },
      initial: { rho: behind('rho', 1), vx: behind('v', 0), p: behind('p', 0.3) },
    });
    const front = cells.findLast(({ p }) => p > (cells[0].p + 0.3) / 2).x;
    expect(Math.abs(front - 0.1 - 0.8 * Math.sqrt(0.75))).toBeLessThan(0.005);
    expect(cells.find(({ x }) => x > 0.65).p / cells[0].p).toBeCloseTo(1, 2);
  });
});

test.each([
  [1e-6, 5 / 3],
  [1e6, 4 / 3],
])('at p / rho near %d the magnetised Taub-Mathews gas is the ideal gas of index %d', (p, gamma) => {
  const [taub, ideal] = [physics, { gamma }].map(
    (gas) =>
      solve({
        physics: { system: 'rmhd', ...gas },
        domain: box([32]),
        time: { end: p < 1 ? 100 : 0.3 },
        initial: { rho: 1, p: `${p} * (1 + 0.5 * sin(2*pi*x))`, Bx: Math.sqrt(p), By: Math.sqrt(p) },
      }).cells,
  );
  expect(largest(ideal.map(({ rho }) => rho - 1))).toBeGreaterThan(0.05);
  expect(largest(taub.map(({ rho }, n) => rho - ideal[n].rho))).toBeLessThan(1e-6);
});
