import { rangeOf, type Range } from './range';

/** A field's value in each leaf. It is in single precision unless that would lose the field. */
export type Values = Float32Array | Float64Array;

/** Single precision has all its digits between these sizes, with room for values well below the largest. */
const [LEAST_SINGLE, MOST_SINGLE] = [1e-30, 1e38];
/** What is made of values in single precision has about this much noise. */
export const SINGLE_NOISE = 1e-6;
/** Values whose span is under this part of their size are better kept as differences. */
export const NARROW = 1e-3;

export function sizeOf({ min, max }: Range): number {
  return Math.max(-min, max, 0);
}

export function fitsSingle(size: number): boolean {
  return size >= LEAST_SINGLE && size <= MOST_SINGLE;
}

/** The constructor of arrays as precise as another. */
export function kindLike(values: ArrayLike<number>): Float32ArrayConstructor | Float64ArrayConstructor {
  return values instanceof Float64Array ? Float64Array : Float32Array;
}

/** Numbers in an array as precise as another. */
export function valuesLike(model: ArrayLike<number>, numbers: ArrayLike<number>): Values {
  const values = new (kindLike(model))(numbers.length);
  values.set(numbers);
  return values;
}

/** Infinities count, since they may be values that overflowed. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++)
    if (Math.abs(values[at]) > largest) largest = Math.abs(values[at]);
  return largest;
}

/**
 * The values that `fill` writes, which it may be asked to do twice. They are exact if they owe nothing to single
 * precision, so that even their small differences mean something.
 */
export function filledValues(count: number, fill: (values: Values) => void, isExact = false): Values {
  const single = new Float32Array(count);
  fill(single);
  if (!isExact && fitsSingle(largestOf(single))) return single;

  const double = new Float64Array(count);
  fill(double);
  const range = rangeOf(double);
  const [size, span] = [sizeOf(range), range.max - range.min];
  if (size === 0) return single;
  if (fitsSingle(size)) return isExact && span > 0 && span < NARROW * size ? double : single;
  // In double precision the noise of a uniform field would pass for its pattern.
  return isExact || span > SINGLE_NOISE * size
    ? double
    : double.map((value) => (Number.isFinite(value) ? range.max : value));
}
