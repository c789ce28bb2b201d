import type { Query } from '../../solver/analysis/queries';
import type { FrameEntry } from '../../solver/store/run-folder';

/** All that a view needs of one frame. */
export interface Order {
  directory: string;
  frame: FrameEntry;
  /** The frame as the view names it. While a live run is followed it stays the same. */
  choice: number | 'latest';
  field: string;
  /** The key of the query that fills each slot. */
  keys: Record<string, string>;
  queries: Map<string, Query>;
}

/** An owner, such as a layer, has one slot for each kind of query. */
export function slotOf(owner: string, kind: Query['kind']): string {
  return `${owner} ${kind}`;
}

export function orderOf(heading: Omit<Order, 'keys' | 'queries'>, owned: [owner: string, Query][]): Order {
  const order: Order = { ...heading, keys: {}, queries: new Map() };
  for (const [owner, query] of owned) {
    const key = JSON.stringify([order.directory, order.frame.index, order.frame.time, query]);
    order.keys[slotOf(owner, query.kind)] = key;
    order.queries.set(key, query);
  }
  return order;
}
