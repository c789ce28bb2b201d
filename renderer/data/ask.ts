import { LRUCache } from 'lru-cache';
import { bytesOf } from '../../solver/analysis/bytes';
import type { Answer, Answers, Query } from '../../solver/analysis/queries';
import { requestFor, type State } from '../../solver/store/states';
import { keyOf } from './query-batch';
import type { ShownRun } from './shown-run';

export type AnswerCache = LRUCache<string, Answer>;

export function answerCache(budgetBytes: number): AnswerCache {
  return new LRUCache<string, Answer>({ maxSize: budgetBytes, sizeCalculation: bytesOf });
}

/** The page's budget is 512 MiB. The rest is for the picture on screen, and for answers on their way. */
export const CACHE_BYTES = 448 * 2 ** 20;

/** Every pane and chart of the window shares it, and so its budget. */
export const answers = answerCache(CACHE_BYTES);

/** One answer about a frame, from the cache or else from the analysis thread. */
export async function ask<Asked extends Query>(
  run: ShownRun,
  frame: State,
  query: Asked,
): Promise<Answers[Asked['kind']]> {
  const key = keyOf(run, frame, query);
  const answer =
    answers.get(key) ??
    (await rapidity.examineFrame(run.directory, requestFor(frame), [query], run.unfolding))[0];
  answers.set(key, answer);
  return answer as Answers[Asked['kind']];
}
