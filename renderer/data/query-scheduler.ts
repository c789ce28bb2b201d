import type { Answer, Query } from '../../solver/analysis/queries';
import type { Unfolding } from '../../solver/problem/unfolding';
import { requestFor, type StateRequest } from '../../solver/store/states';
import type { AnswerCache } from './ask';
import { signatureOf, type QueryBatch } from './query-batch';

export interface QuerySchedulerHost {
  examine(directory: string, frame: StateRequest, queries: Query[], unfolding?: Unfolding): Promise<Answer[]>;
  show(batch: QueryBatch, answers: Map<string, Answer>): void;
  fail(error: unknown): void;
  setLoading(isLoading: boolean): void;
}

/**
 * Answers the batch last asked for. One request is out at a time and the batches in between are skipped, so
 * scrubbing never queues work. What is in the cache is shown at once, and idle time goes to prefetching.
 */
export class QueryScheduler {
  private wanted?: QueryBatch;
  private likely: QueryBatch[] = [];
  /** The batch last shown, or last found to fail. */
  private settled?: QueryBatch;
  /** Kept apart from the cache, which may be too small for them. */
  private shown = new Map<string, Answer>();
  private isBusy = false;
  private generation = 0;

  constructor(
    private readonly host: QuerySchedulerHost,
    private readonly cache: AnswerCache,
  ) {}

  /** `likely` are the batches that may well come next. */
  want(batch: QueryBatch | undefined, likely: QueryBatch[] = []): void {
    this.wanted = batch;
    if (!batch) this.settled = undefined;
    this.likely = [...likely];
    this.advance();
  }

  forget(): void {
    this.generation++;
    this.shown = new Map();
    this.want(undefined);
  }

  private known({ queries }: QueryBatch): Map<string, Answer> {
    const found = new Map<string, Answer>();
    for (const key of queries.keys()) {
      const answer = this.cache.get(key) ?? this.shown.get(key);
      if (answer) found.set(key, answer);
    }
    return found;
  }

  private show(batch: QueryBatch, answers: Map<string, Answer>): void {
    this.settled = batch;
    this.shown = answers;
    this.host.show(batch, answers);
  }

  private outstanding(): QueryBatch | undefined {
    return signatureOf(this.wanted) === signatureOf(this.settled) ? undefined : this.wanted;
  }

  private advance(): void {
    const batch = this.outstanding();
    const found = batch && this.known(batch);
    if (batch && found?.size === batch.queries.size) this.show(batch, found);
    this.host.setLoading(this.outstanding() !== undefined);
    if (this.isBusy) return;
    const next = this.outstanding() ?? this.likely.shift();
    if (next) void this.fetch(next);
  }

  private async fetch(batch: QueryBatch): Promise<void> {
    this.isBusy = true;
    const { generation } = this;
    const wasWanted = batch === this.wanted;
    // A late answer still helps while a slider moves, but not once another frame has been asked for.
    const isOfUse = (): boolean =>
      wasWanted && generation === this.generation && this.outstanding()?.choice === batch.choice;
    const { settled } = this;
    try {
      const found = this.known(batch);
      const missing = [...batch.queries].filter(([key]) => !found.has(key));
      const queries = missing.map(([, query]) => query);
      const { directory, unfolding } = batch.run;
      const answers =
        queries.length > 0
          ? await this.host.examine(directory, requestFor(batch.frame), queries, unfolding)
          : [];
      missing.forEach(([key], place) => found.set(key, answers[place]));
      if (generation === this.generation) for (const [key, answer] of found) this.cache.set(key, answer);
      if (isOfUse() && settled === this.settled) this.show(batch, found);
    } catch (error) {
      if (signatureOf(batch) === signatureOf(this.outstanding())) {
        this.settled = batch;
        this.host.fail(error);
      }
    }
    this.isBusy = false;
    this.advance();
  }
}
