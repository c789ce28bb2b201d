import type { Query } from '../../solver/analysis/queries';
import { requestFor, type State, type StateIndex } from '../../solver/store/states';
import type { ShownRun } from './shown-run';

type Source = Pick<ShownRun, 'directory' | 'problemText' | 'unfolding'>;

/** All that a view needs of one frame. */
export interface QueryBatch {
  run: Source;
  frame: State;
  /** The frame as the view names it. While a live run is followed it stays the same. */
  choice: StateIndex | 'latest';
  field: string;
  /** The key of the query that fills each slot. */
  keys: Record<string, string>;
  queries: Map<string, Query>;
}

/** Problem files by number. A folder can be emptied and given to another problem. */
const editions = new Map<string, number>();

/** Names an answer among those of every run. */
export function keyOf({ directory, problemText, unfolding }: Source, frame: State, query: Query): string {
  if (!editions.has(problemText)) editions.set(problemText, editions.size);
  return JSON.stringify([
    directory,
    editions.get(problemText),
    unfolding,
    requestFor(frame),
    frame.time,
    query,
  ]);
}

/** An owner, such as a layer, has one slot for each kind of query. */
export function slotOf(owner: string, kind: Query['kind']): string {
  return `${owner} ${kind}`;
}

export function signatureOf(batch?: QueryBatch): string | undefined {
  return batch && JSON.stringify(batch.keys);
}

export function batchOf(
  heading: Omit<QueryBatch, 'keys' | 'queries'>,
  owned: [owner: string, Query][],
): QueryBatch {
  const batch: QueryBatch = { ...heading, keys: {}, queries: new Map() };
  for (const [owner, query] of owned) {
    const key = keyOf(batch.run, batch.frame, query);
    batch.keys[slotOf(owner, query.kind)] = key;
    batch.queries.set(key, query);
  }
  return batch;
}
