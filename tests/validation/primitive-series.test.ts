/**
 * The series in primitive variables and the Galerkin predictor share no formula. On a flow in which every term counts,
 * a step of each must agree to the order of the scheme, which a wrong second-order term would lower by one.
 */
import { expect, test } from 'vitest';
import { box, largest, solve } from './flows';

const wave = (a, b, c, phase) => `sin(2*pi*(${a}*x + ${b}*y + ${c}*z) + ${phase})`;
const initial = {
  rho: `1 + 0.3 * ${wave(1, 1, 0, 0.3)}`,
  p: `0.6 + 0.2 * ${wave(1, 0, -1, 1.1)}`,
  vx: `0.3 + 0.2 * ${wave(1, -1, 1, 2)}`,
  vy: `-0.4 + 0.2 * ${wave(0, 1, 1, 2.9)}`,
  vz: `0.2 + 0.2 * ${wave(1, 1, -1, 4)}`,
  tracer: `0.5 + 0.3 * ${wave(1, 0, 1, 5)}`,
};
const field = {
  Bx: `0.7 + 0.3 * ${wave(1, 1, 0, 0.7)}`,
  By: `-0.4 - 0.3 * ${wave(1, 1, 0, 0.7)} + 0.2 * ${wave(1, 0, 0, 2.2)}`,
  Bz: `0.5 + 0.3 * ${wave(1, -1, 0, 3.3)}`,
};

test.each([
  ['ideal', 'rhd', [20, 40], 3, 'native'],
  ['taub-mathews', 'rhd', [24, 48], 2, 'js'],
  ['taub-mathews', 'rmhd', [24, 48], 2, 'js'],
])('one step of the %s gas in %s on %j cells in %iD', (eos, system, counts, dimensions, backend) => {
  const [coarse, fine] = counts.map((count) => {
    const [fast, full] = ['fast', 'full'].map((predictor) => {
      const domain = box(Array(dimensions).fill(count));
      const document = {
        physics: { eos, system },
        domain,
        scheme: { predictor },
        time: { end: 0.25 / count },
        initial: { ...initial, ...(system === 'rmhd' && field) },
      };
      return solve(document, { backend }).cells;
    });
    return ['D', 'Sx', 'Sy', 'Sz', 'U', 'Dtracer'].map(
      (name) => fast.reduce((sum, cell, n) => sum + Math.abs(cell[name] - full[n][name]), 0) / fast.length,
    );
  });
  expect(largest(fine)).toBeGreaterThan(0);
  expect(Math.min(...coarse.map((error, v) => Math.log2(error / fine[v])))).toBeGreaterThan(3.8);
});
