import { totalmem } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { answer } from '../../solver/analysis/answers';
import { buffersOf } from '../../solver/analysis/bytes';
import { FrameCache } from '../../solver/analysis/frame-cache';
import type { Answer, Query } from '../../solver/analysis/queries';
import { sendable } from '../../solver/errors';
import { loadHdf5 } from '../../solver/store/hdf5';
import type { Run } from '../../solver/store/run-folder';
import type { Outcome } from '../thread';

export interface Job {
  run: Run;
  index: number;
  queries: Query[];
}

const cache = new FrameCache(Math.floor(Math.min(2 ** 31, totalmem() / 8)));

// Compiled while the user is still choosing what to open.
void loadHdf5();

parentPort?.on('message', async ({ run, index, queries }: Job) => {
  try {
    const frame = cache.frame(run, index);
    const answers: Answer[] = [];
    for (const query of queries) answers.push(await answer(frame, query));
    parentPort?.postMessage({ value: answers } satisfies Outcome<Answer[]>, buffersOf(answers));
  } catch (error) {
    parentPort?.postMessage({ error: sendable(error) } satisfies Outcome<never>);
  }
});
