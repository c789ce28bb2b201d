import type { Check } from '../check';
import { meanOverTime } from '../history';
import { below, reported } from '../measurement';
import { solveSmall, type Settings } from '../solve';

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
      const uncleaned = divergence({ 'physics.kappa': 0 });
      yield reported(`${name}: without cleaning`, uncleaned);
      yield below(`${name}: with cleaning`, divergence({}), uncleaned);
    }
  },
};
