import { atMost, reported } from '../../../solver/validation/measurement';
import { busyFlow } from '../busy-flow';
import type { BenchCase } from '../case';
import { microsecondsPerUpdate, runRapidity } from '../rapidity';

export const scaling: BenchCase = {
  name: 'scaling',
  title: 'Ten times the cells, and peak memory: 3D RHD',
  async *measure(bench) {
    const small = await runRapidity(bench, busyFlow(64, 0.5));
    const large = await runRapidity(bench, busyFlow(138, 0.06));
    yield reported('64³: µs an update', microsecondsPerUpdate(small));
    yield reported('138³: µs an update', microsecondsPerUpdate(large));
    yield atMost(
      'cost of an update, 138³ over 64³',
      microsecondsPerUpdate(large) / microsecondsPerUpdate(small),
      1.2,
    );
    yield atMost('138³: peak bytes a leaf', large.peakBytes / large.cells, 500);

    const refined = await runRapidity(bench, busyFlow(80, 0.06, { 'parameters.jump': 8, 'amr.levels': 2 }));
    yield reported('80³ and two levels: leaves', refined.cells);
    yield atMost('80³ and two levels: peak bytes a leaf', refined.peakBytes / refined.cells, 500);
  },
};
