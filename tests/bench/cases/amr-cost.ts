import { atMost, reported } from '../../../solver/validation/measurement';
import { busyFlow } from '../busy-flow';
import type { BenchCase } from '../case';
import { microsecondsPerUpdate, runRapidity, stagesOutsideStepping } from '../rapidity';

export const amrCost: BenchCase = {
  name: 'amr-cost',
  title: 'The cost of refinement, and time by stage: 32³ and two levels against 128³',
  async *measure(bench) {
    const uniform = await runRapidity(bench, busyFlow(128, 0.06, { 'parameters.jump': 8 }));
    const refined = await runRapidity(bench, busyFlow(32, 0.25, { 'parameters.jump': 8, 'amr.levels': 2 }));
    for (const [mesh, run] of Object.entries({ uniform, AMR: refined })) {
      yield reported(`${mesh}: µs an update`, microsecondsPerUpdate(run));
      for (const [stage, seconds] of Object.entries(run.stageSeconds)) {
        if (stagesOutsideStepping.includes(stage)) continue;
        yield reported(`${mesh}: % of stepping in ${stage}`, (100 * seconds) / run.steppingSeconds);
      }
    }
    yield atMost(
      'an update with AMR over a uniform one',
      microsecondsPerUpdate(refined) / microsecondsPerUpdate(uniform),
      1.4,
    );
  },
};
