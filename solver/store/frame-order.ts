/** Where the leaves of a frame are in its files. Their order is that of one process, however many wrote them. */
import type { PartEntry } from './frame-parts';

/** Leaves that follow one another both in the frame, from `first`, and in one of its files, from `inFile`. */
export interface Stretch<Source> {
  source: Source;
  first: number;
  inFile: number;
  count: number;
}

/** Level by level, and within a level range by range. A part that lists no ranges is one, in the parts' order. */
export function stretchesOf<Source extends PartEntry>(sources: Source[]): Stretch<Source>[] {
  const ranges = sources
    .flatMap((source, at) =>
      (source.ranges ?? [{ start: source.part, cellsPerLevel: source.cellsPerLevel }]).map((range) => ({
        ...range,
        at,
      })),
    )
    .sort((a, b) => a.start - b.start);
  const stretches: Stretch<Source>[] = [];
  const taken = sources.map(() => 0);
  let first = 0;
  for (const level of sources[0].cellsPerLevel.keys()) {
    for (const { at, cellsPerLevel } of ranges) {
      const [count, last] = [cellsPerLevel[level], stretches.at(-1)];
      if (last?.source === sources[at]) last.count += count;
      else if (count > 0) stretches.push({ source: sources[at], first, inFile: taken[at], count });
      first += count;
      taken[at] += count;
    }
  }
  return stretches;
}

/** By file: the stretches that hold `count` leaves from `first` on, cut to those and counted from there. */
export function stretchesWithin<Source>(
  stretches: Stretch<Source>[],
  first: number,
  count: number,
): Map<Source, Stretch<Source>[]> {
  const found = new Map<Source, Stretch<Source>[]>();
  for (const { source, ...stretch } of stretches) {
    const [from, to] = [
      Math.max(first, stretch.first),
      Math.min(first + count, stretch.first + stretch.count),
    ];
    if (from >= to) continue;
    const own = found.get(source) ?? [];
    own.push({
      source,
      first: from - first,
      inFile: stretch.inFile + from - stretch.first,
      count: to - from,
    });
    found.set(source, own);
  }
  return found;
}
