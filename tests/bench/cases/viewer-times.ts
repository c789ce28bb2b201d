/** What viewer.spec.ts measures. Times are in milliseconds, until the page has the geometry. */
export interface AppTimes {
  first: number;
  /** The same until its pixels can be read. */
  firstDrawn: number;
  movedSlice: number;
  newFrame: number;
  cachedFrame: number;
  script: number;
  staleFrames: number;
  bytesFetched: number;
  bytesHeld: number;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
