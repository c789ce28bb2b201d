import type { Run } from '../../electron/contract';
import type { Query } from '../../solver/analysis/queries';
import type { FrameEntry } from '../../solver/store/run-folder';
import { keepRunRangeCurrent } from '../colour/run-range';
import { kindOf } from '../layers/registry';
import { showError, useSession } from '../shell/session';
import { frameOf, useView } from '../view/store';
import type { View } from '../view/view';
import { Courier } from './courier';
import { orderOf, type Order } from './order';
import { putOnStage, useStage } from './stage';

const CACHE_BYTES = 512 * 2 ** 20;
const FRAMES_AHEAD = 2;

function orderFor({ directory, problem }: Run, view: View, frame: FrameEntry): Order {
  const { field } = view.colouring;
  const owned = (owner: string, ...queries: Query[]): [string, Query][] =>
    queries.map((query) => [owner, query]);
  return orderOf({ directory, frame, choice: view.frame, field }, [
    ...owned('colouring', { kind: 'range', field }, { kind: 'sample', field }),
    ...view.plots.flatMap((plot) => owned(plot.field, { kind: 'profile', field: plot.field })),
    ...view.layers
      .filter(({ visible }) => visible)
      .flatMap((layer) => owned(layer.id, ...kindOf(layer).queries(layer, field, problem.domain))),
  ]);
}

function clearStage(): void {
  putOnStage({ frame: undefined, field: 'rho', keys: {} }, new Map());
}

/** Brings the stage up to the view whenever either the view or the run changes. */
export function keepStageCurrent(): void {
  const courier = new Courier(
    {
      examine: (...request) => rapidity.examineFrame(...request),
      show: ({ frame, field, keys }, answers) => putOnStage({ frame, field, keys }, answers),
      fail(error) {
        clearStage();
        showError(error);
      },
      setLoading: (isLoading) =>
        useStage.getState().isLoading !== isLoading && useStage.setState({ isLoading }),
    },
    CACHE_BYTES,
  );

  const update = (before?: View): void => {
    const view = useView.getState();
    const { run } = useSession.getState();
    const frame = run && frameOf(run, view.frame);
    if (!frame) return courier.want(undefined);
    // Only a move in time prefetches. After any other edit the next request should find the thread free.
    const direction = before ? Math.sign(frame.index - (frameOf(run, before.frame) ?? frame).index) : 0;
    const place = run.frames.indexOf(frame);
    const heading = place === 0 ? 1 : direction;
    const ahead = Array.from(
      { length: direction ? FRAMES_AHEAD : 0 },
      (_, step) => place + heading * (step + 1),
    )
      .filter((other) => other in run.frames)
      .map((other) => orderFor(run, view, run.frames[other]));
    courier.want(orderFor(run, view, frame), ahead);
  };

  useView.subscribe((_, before) => update(before));
  useSession.subscribe(({ run }, previous) => {
    if (!run && previous.run) {
      courier.forget();
      clearStage();
    }
    if (run !== previous.run) update();
  });
  keepRunRangeCurrent();
}
