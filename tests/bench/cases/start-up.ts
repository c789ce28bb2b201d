import { atMost, reported } from '../../../solver/validation/measurement';
import type { BenchCase } from '../case';
import { runRapidity } from '../rapidity';

export const startUp: BenchCase = {
  name: 'start-up',
  title: 'Time to a first result',
  async *measure(bench) {
    const oneStep = await runRapidity(bench, {
      problem: 'shock-tube-1',
      settings: { 'time.end': 1e-4, 'output.frames': 1 },
    });
    yield reported('one step of shock-tube-1, start to exit: s', oneStep.seconds);
    // The run waits for its frames only after that step, so the rest bounds the time until stepping starts.
    yield atMost('without the wait for its frames: s', oneStep.seconds - oneStep.stageSeconds.output, 1);
    yield atMost(
      'the quick explosion: s',
      (await runRapidity(bench, { problem: 'explosion-3d' })).seconds,
      60,
    );
  },
};
