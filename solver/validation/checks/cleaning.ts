import type { Check } from '../check';
import { meanOverTime } from '../history';
import { below, reported } from '../measurement';
import { solveSmall, type Settings } from '../solve';

/** Wipes out Phi in every step. A rate of 0 would not turn cleaning off: Phi would still carry errors away. */
const erasingRate = 1e9;

export const cleaning: Check = {
  name: 'cleaning',
  title: 'Divergence cleaning: RMS of div B, averaged over the run',
  async *measure({ full }) {
    const cells = full ? 120 : 60;
    for (const name of ['rotor', 'orszag-tang']) {
      const divergence = (settings: Settings): number =>
        meanOverTime(
          solveSmall(name, { 'domain.cells': [cells, cells], 'amr.levels': 0, ...settings }).history,
          'div_b',
        );
      const uncleaned = divergence({ 'physics.kappa': erasingRate });
      yield reported(`${name}: without cleaning`, uncleaned);
      yield below(`${name}: with cleaning`, divergence({}), uncleaned);
    }
  },
};
