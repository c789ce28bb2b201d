import { totalmem } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { answer } from '../../solver/analysis/answers';
import { buffersOf } from '../../solver/analysis/bytes';
import { FrameCache } from '../../solver/analysis/frame-cache';
import type { Answer, Query } from '../../solver/analysis/queries';
import { InputError, sendable } from '../../solver/base/errors';
import type { Unfolding } from '../../solver/problem/unfolding';
import { loadHdf5 } from '../../solver/store/hdf5';
import type { Run } from '../../solver/store/run-folder';
import type { StateRequest } from '../../solver/store/states';
import type { Outcome } from '../thread';

export interface AnalysisRequest {
  run: Run;
  index: StateRequest;
  queries: Query[];
  unfolding?: Unfolding;
}

const asked = process.env.RAPIDITY_VIEW_GB;
const budget = asked ? Number(asked) * 1e9 : Math.min(2 ** 31, totalmem() / 8);
const isBudgetSound = budget > 0 && Number.isFinite(budget);
const cache = new FrameCache(isBudgetSound ? Math.ceil(budget) : 1);

// Compiled while the user is still choosing what to open.
void loadHdf5();

parentPort?.on('message', async ({ run, index, queries, unfolding }: AnalysisRequest) => {
  try {
    if (!isBudgetSound) throw new InputError(`RAPIDITY_VIEW_GB is "${asked}". Give a number above zero.`);
    const frame = cache.frame(run, index, unfolding);
    const answers: Answer[] = [];
    for (const query of queries) answers.push(await answer(frame, query));
    parentPort?.postMessage({ value: answers } satisfies Outcome<Answer[]>, buffersOf(answers));
  } catch (error) {
    parentPort?.postMessage({ error: sendable(error) } satisfies Outcome<never>);
  }
});
