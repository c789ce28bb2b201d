export interface Range {
  min: number;
  max: number;
  /** Where a logarithmic scale can start. It is Infinity if no value is positive. */
  leastPositive: number;
}

export function rangeOf(values: Float32Array): Range {
  let min = Infinity;
  let max = -Infinity;
  let leastPositive = Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (value < min) min = value;
    if (value > max) max = value;
    if (value < leastPositive && value > 0) leastPositive = value;
  }
  return { min, max, leastPositive };
}
