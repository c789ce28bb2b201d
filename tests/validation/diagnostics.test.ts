import { expect, test } from 'vitest';
import { box, largest, solve } from './flows';
import { soundWave } from './oblique-waves';

const instant = { end: 1e-9 };
const corner = {
  levels: 2,
  factor: 3,
  indicator: [],
  regions: [{ min: [0.3, 0.2], max: [0.5, 0.5], level: 2 }],
};

test('the totals, the largest Lorentz factor and the norm of vy are those of the initial data', () => {
  const initial = { rho: 'sqrt(1 - vy^2)', p: 1, vy: '0.6*sin(2*pi*x)' };
  const { history } = solve({
    domain: { ...box([120, 10]), max: [1, 2] },
    amr: corner,
    time: instant,
    initial,
  });
  expect(history.D[0]).toBeCloseTo(2, 12);
  expect(history.max_lorentz[0]).toBeCloseTo(1.25, 3);
  expect(history.vy_l2[0]).toBeCloseTo(0.6, 3);
  expect(history.cells[0]).toBe(history.cells_0[0] + history.cells_1[0] + history.cells_2[0]);
});

test('a slanted interface on a refined mesh has the mixing width, spike and bubble of its ramp', () => {
  // The plane mean rises evenly from x = 0.3 to 0.6, and f (1 - f) has the mean 1/6 there.
  const initial = { rho: 1, p: 1, tracer: 'x > 0.3 + 0.3*y ? 1 : 0' };
  const { history } = solve({ domain: box([100, 70]), amr: corner, time: instant, initial });
  expect(history.mixing_width[0]).toBeCloseTo(0.3 / 6, 3);
  expect(Math.abs(history.spike[0] - 0.303)).toBeLessThan(0.01);
  expect(Math.abs(history.bubble[0] - 0.597)).toBeLessThan(0.01);
});

test('div B is the root mean square of the divergence, and cleaning removes it', () => {
  const document = {
    domain: box([60, 12]),
    amr: { ...corner, levels: 1, regions: [{ ...corner.regions[0], level: 1 }] },
    time: { end: 3 },
  };
  const initial = { rho: 1, p: 1, Bx: '0.01*sin(2*pi*x)' };
  const [cleaned, left] = [5, 0].map(
    (kappa) => solve({ ...document, physics: { system: 'rmhd', kappa }, initial }).history.div_b,
  );
  expect(cleaned[0]).toBeCloseTo((0.02 * Math.PI) / Math.SQRT2, 3);
  // A damped wave: its amplitude falls as exp(-kappa t / 2).
  expect(cleaned.at(-1)).toBeLessThan(2 * Math.exp(-7.5) * cleaned[0]);
  expect(left.at(-1)).toBeGreaterThan(0.95 * left[0]);
});

test('the two ways of recovery give the same flow', () => {
  const { physics, initial } = soundWave(1);
  const [a, b] = ['pressure', 'del-zanna'].map(
    (recovery) =>
      solve({ physics: { ...physics, recovery }, initial, domain: box([50]), time: { end: 0.3 } }).cells,
  );
  const difference = largest(a.map((cell, n) => cell.p - b[n].p));
  expect(difference).toBeGreaterThan(0);
  expect(difference).toBeLessThan(1e-8);
});
