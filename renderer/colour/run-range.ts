import { create } from 'zustand';
import { unionOf, type Range } from '../../solver/analysis/range';
import { useSession } from '../shell/session';
import { useView } from '../view/store';

interface RunRange {
  field?: string;
  /** The range of the frames read so far. */
  range?: Range;
  framesLeft: number;
  framesUnreadable: number;
}

const nothing: RunRange = { framesLeft: 0, framesUnreadable: 0 };

export const useRunRange = create<RunRange>(() => nothing);

/** While the colours span the run, reads the range of each frame in turn, and of each that a live run adds. */
export function keepRunRangeCurrent(): void {
  /** Null marks a frame that cannot be read. */
  let known = new Map<string, Range | null>();
  let isBusy = false;

  const update = (): void => {
    const { run } = useSession.getState();
    const { field, over } = useView.getState().colouring;
    if (!run) known = new Map();
    if (!run || over !== 'run') return useRunRange.setState(nothing, true);

    const keys = run.frames.map(({ index, time }) => JSON.stringify([run.directory, field, index, time]));
    const ranges = keys.flatMap((key) => known.get(key) ?? []);
    const framesLeft = keys.filter((key) => !known.has(key)).length;
    const framesUnreadable = keys.length - framesLeft - ranges.length;
    useRunRange.setState({ field, range: unionOf(ranges), framesLeft, framesUnreadable });

    const next = keys.findIndex((key) => !known.has(key));
    if (isBusy || next < 0) return;
    isBusy = true;
    const asking = known;
    void rapidity
      .examineFrame(run.directory, run.frames[next].index, [{ kind: 'range', field }])
      .then(
        ([range]) => range as Range,
        () => null,
      )
      .then((range) => {
        asking.set(keys[next], range);
        isBusy = false;
        update();
      });
  };

  useView.subscribe((view, before) => view.colouring !== before.colouring && update());
  useSession.subscribe((session, before) => session.run !== before.run && update());
}
