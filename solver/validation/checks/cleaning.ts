import type { Check } from '../check';
import { meanOverTime } from '../history';
import { atMost, reported, within, type Measurement } from '../measurement';
import { solveSmall, type Overrides } from '../solve';

/** Shocks make new divergence in every step. Cleaning removes only what would pile up, least on a coarse grid. */
const mostRemaining = 0.9;

/** A small sine wave of div B obeys the telegraph equation, so half a period damps it by exp(-kappa t / 2). */
function monopoleDecay(): Measurement {
  const [kappa, waveNumber] = [5, 2 * Math.PI];
  const end = Math.PI / Math.sqrt(waveNumber ** 2 - kappa ** 2 / 4);
  const { div_b: divergence } = solveSmall('orszag-tang', {
    'physics.kappa': kappa,
    'domain.max': [1, 1 / 64],
    'domain.cells': [256, 4],
    'amr.levels': 0,
    'time.end': end,
    initial: { rho: 1, p: 1, vx: 0, vy: 0, By: 0, Bx: `1e-3 * sin(${waveNumber} * x)` },
  }).history;
  const exact = Math.exp((-kappa * end) / 2);
  const measured = divergence[divergence.length - 1] / divergence[0];
  return within('a sine wave: share left after half a period', measured, exact, 0.01 * exact);
}

export const cleaning: Check = {
  name: 'cleaning',
  title: 'Divergence cleaning: RMS of div B',
  async *measure({ full }) {
    const cells = full ? 120 : 60;
    for (const name of ['rotor', 'orszag-tang']) {
      const divergence = (settings: Overrides): number =>
        meanOverTime(
          solveSmall(name, { 'domain.cells': [cells, cells], 'amr.levels': 0, ...settings }).history,
          'div_b',
        );
      const uncleaned = divergence({ 'physics.kappa': 0 });
      yield reported(`${name}: mean over the run without cleaning`, uncleaned);
      yield atMost(`${name}: with cleaning, over that`, divergence({}) / uncleaned, mostRemaining);
    }
    yield monopoleDecay();
  },
};
