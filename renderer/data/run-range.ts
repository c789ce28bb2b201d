import { LRUCache } from 'lru-cache';
import { useLayoutEffect } from 'react';
import type { Run } from '../../electron/contract';
import { unionOf, type Range } from '../../solver/analysis/range';
import { ask } from './ask';
import { timelineOf } from './frames';
import type { LoadedFrameStore } from './loaded-frame';
import { keyOf } from './query-batch';
import { namedFieldsIn, withSnapshotsOf } from './usable-snapshots';

/** Kept apart from the answers, where geometry would crowd them out. */
const known = new LRUCache<string, Range>({ max: 20_000 });

/** While there is a field, reads its range in each frame and snapshot in turn, and in each that a live run adds. */
export function useRunRange(frameStore: LoadedFrameStore, run: Run, field: string | undefined): void {
  useLayoutEffect(() => {
    if (field === undefined) return undefined;
    const query = { kind: 'range', field } as const;
    const states = timelineOf(withSnapshotsOf(run, namedFieldsIn(field)));
    const keys = states.map((frame) => keyOf(run, frame, query));
    let framesUnreadable = 0;
    let isWanted = true;
    const report = (): void => {
      const ranges = keys.flatMap((key) => known.get(key) ?? []);
      const framesLeft = keys.length - ranges.length - framesUnreadable;
      frameStore.setState({ runRange: { field, range: unionOf(ranges), framesLeft, framesUnreadable } });
    };
    const readOn = async (): Promise<void> => {
      report();
      for (const [place, key] of keys.entries()) {
        if (known.has(key)) continue;
        const range = await ask(run, states[place], query).catch(() => undefined);
        if (range) known.set(key, range);
        else framesUnreadable++;
        if (!isWanted) return;
        report();
      }
    };
    void readOn();
    return () => {
      isWanted = false;
      frameStore.setState({ runRange: undefined });
    };
  }, [frameStore, run, field]);
}
