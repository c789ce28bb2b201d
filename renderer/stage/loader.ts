import { LRUCache } from 'lru-cache';
import { bytesOf } from '../../solver/analysis/bytes';
import type { Answer, Query } from '../../solver/analysis/queries';
import type { FrameEntry } from '../../solver/store/run-folder';
import { kindOf } from '../layers/registry';
import { showError, useSession } from '../shell/session';
import { frameOf, useView } from '../view/store';
import type { View } from '../view/view';
import { answersOnStage, putOnStage, slotOf, useStage, type Stage } from './stage';

const cache = new LRUCache<string, Answer>({ maxSize: 512 * 2 ** 20, sizeCalculation: bytesOf });

/** All that the view needs of one frame. */
interface Order extends Omit<Stage, 'isLoading'> {
  directory: string;
  frame: FrameEntry;
  queries: Map<string, Query>;
}

function queriesOf({ colouring: { field }, layers, plots }: View): [owner: string, Query][] {
  const owned = (owner: string, queries: Query[]): [string, Query][] =>
    queries.map((query) => [owner, query]);
  return [
    ['colouring', { kind: 'range', field }],
    ...plots.flatMap((plot) => owned(plot.field, [{ kind: 'profile', field: plot.field }])),
    ...layers
      .filter(({ visible }) => visible)
      .flatMap((layer) => owned(layer.id, kindOf(layer).queries(layer, field))),
  ];
}

function currentOrder(): Order | undefined {
  const view = useView.getState();
  const { run } = useSession.getState();
  const frame = run && frameOf(run, view.frame);
  if (!frame) return undefined;
  const order: Order = {
    directory: run.directory,
    frame,
    field: view.colouring.field,
    keys: {},
    queries: new Map(),
  };
  for (const [owner, query] of queriesOf(view)) {
    const key = JSON.stringify([run.directory, frame.index, frame.time, query]);
    order.keys[slotOf(owner, query.kind)] = key;
    order.queries.set(key, query);
  }
  return order;
}

async function fill({ directory, frame, queries }: Order): Promise<Map<string, Answer>> {
  const found = new Map<string, Answer>();
  for (const key of queries.keys()) {
    const known = cache.get(key) ?? answersOnStage().get(key);
    if (known) found.set(key, known);
  }
  const missing = [...queries].filter(([key]) => !found.has(key));
  if (missing.length === 0) return found;

  useStage.setState({ isLoading: true });
  const answers = await rapidity.examineFrame(
    directory,
    frame.index,
    missing.map(([, query]) => query),
  );
  missing.forEach(([key], place) => found.set(key, answers[place]));
  return found;
}

function clearStage(): void {
  putOnStage({ frame: undefined, field: 'rho', keys: {} }, new Map());
}

/**
 * Brings the stage up to the view whenever either the view or the run changes. One order is out at a
 * time and those in between are skipped, so scrubbing never queues work and ends on the frame asked for.
 */
export function keepStageCurrent(): void {
  let lastKeys = '';
  let isBusy = false;
  let runsClosed = 0;

  const catchUp = async (): Promise<void> => {
    if (isBusy) return;
    isBusy = true;
    for (
      let order = currentOrder();
      order && JSON.stringify(order.keys) !== lastKeys;
      order = currentOrder()
    ) {
      lastKeys = JSON.stringify(order.keys);
      const before = runsClosed;
      try {
        const answers = await fill(order);
        if (runsClosed !== before) continue;
        for (const [key, answer] of answers) cache.set(key, answer);
        putOnStage({ frame: order.frame, field: order.field, keys: order.keys }, answers);
      } catch (error) {
        clearStage();
        showError(error);
      }
    }
    isBusy = false;
    if (useStage.getState().isLoading) useStage.setState({ isLoading: false });
  };

  useView.subscribe(() => void catchUp());
  useSession.subscribe(({ run }, previous) => {
    if (!run && previous.run) {
      runsClosed++;
      lastKeys = '';
      cache.clear();
      clearStage();
    }
    if (run !== previous.run) void catchUp();
  });
}
