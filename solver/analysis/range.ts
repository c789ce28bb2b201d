export interface Range {
  min: number;
  max: number;
  /** Where a logarithmic scale can start. It is Infinity if no value is positive. */
  leastPositive: number;
  /** Whether the values are in double precision, so that even a narrow range is more than noise. */
  isDouble?: boolean;
}

/** The range of the finite values. */
export function rangeOf(values: ArrayLike<number>): Range {
  let min = Infinity;
  let max = -Infinity;
  let leastPositive = Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value < leastPositive && value > 0) leastPositive = value;
  }
  return { min, max, leastPositive, ...(!(values instanceof Float32Array) && { isDouble: true }) };
}

export function unionOf(ranges: Range[]): Range {
  return {
    min: Math.min(...ranges.map(({ min }) => min)),
    max: Math.max(...ranges.map(({ max }) => max)),
    leastPositive: Math.min(...ranges.map(({ leastPositive }) => leastPositive)),
    isDouble: ranges.every(({ isDouble }) => isDouble),
  };
}
