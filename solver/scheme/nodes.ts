/**
 * Linear operations on a cell's polynomial, held as a state at each Gauss node with x running fastest.
 * Sums pair each term with its mirror image, so that a mirrored flow rounds alike.
 */
import { DERIVATIVE, DIMENSIONS, GAUSS_WEIGHTS, LOWER_END, ORDER } from '../kernel/constants';
import { quotient, reals } from '../kernel/lanes';
import type { Int, Ints, Real, Reals, Scalar } from '../kernel/lanes';
import { VARIABLES } from '../physics/state';
import { DEGREE } from './weno';

export const NODES = ORDER ** DIMENSIONS;
export const NODAL_VALUES = NODES * VARIABLES;

const PAIRS = quotient(ORDER, 2);
const HALF = quotient(ORDER + 1, 2);

/** The distance between neighbouring nodes on an axis, and on the first and second of the other axes. @inline */
function strideAlong(axis: Int): Int {
  return axis === 0 ? VARIABLES : axis === 1 ? VARIABLES * ORDER : VARIABLES * ORDER * ORDER;
}

const ACROSS_FIRST = DIMENSIONS > 1 ? ORDER : 1;
const ACROSS_SECOND = DIMENSIONS > 2 ? ORDER : 1;

/** @inline */
function addLineDerivative(
  values: Reals,
  at: Int,
  stride: Int,
  scale: Real,
  rate: Reals,
  to: Int,
  add: boolean,
): void {
  const even = reals(HALF);
  const odd = reals(HALF);
  for (let j = 0; j < HALF; j++) {
    even[j] = values[at + j * stride] + values[at + (DEGREE - j) * stride];
    odd[j] = values[at + j * stride] - values[at + (DEGREE - j) * stride];
  }
  for (let i = 0; i < HALF; i++) {
    const row = i * ORDER;
    let shared = 0.5 * (DERIVATIVE[row] - DERIVATIVE[row + DEGREE]) * odd[0];
    for (let j = 1; j < PAIRS; j++)
      shared += 0.5 * (DERIVATIVE[row + j] - DERIVATIVE[row + DEGREE - j]) * odd[j];
    // A row sums to zero. Using that makes the derivative of a constant exactly zero.
    let opposite: Real = 0;
    for (let j = 0; j < HALF - 1; j++) {
      const weight = 0.5 * (DERIVATIVE[row + j] + DERIVATIVE[row + DEGREE - j]);
      const difference = even[j] - even[HALF - 1];
      opposite = j === 0 ? weight * difference : opposite + weight * difference;
    }
    const lower = to + at + i * stride;
    const upper = to + at + (DEGREE - i) * stride;
    const slope = 2 * i === DEGREE || HALF === 1 ? shared : shared + opposite;
    rate[lower] = add ? rate[lower] + scale * slope : scale * slope;
    if (2 * i !== DEGREE)
      rate[upper] = add ? rate[upper] + scale * (shared - opposite) : scale * (shared - opposite);
  }
}

/** Adds `scale` times the derivative along an axis to the nodal values at `to`. Axis 0 starts the sum. @inline */
export function addDerivative(values: Reals, axis: Int, scale: Real, rate: Reals, to: Int): void {
  const first = strideAlong(axis === 0 ? 1 : 0);
  const second = strideAlong(axis === 2 ? 1 : 2);
  for (let b = 0; b !== ACROSS_SECOND; b++) {
    for (let a = 0; a !== ACROSS_FIRST; a++) {
      for (let v = 0; v < VARIABLES; v++) {
        addLineDerivative(values, a * first + b * second + v, strideAlong(axis), scale, rate, to, axis > 0);
      }
    }
  }
}

/** A node and its mirror image, or the middle node alone. @inline */
function pairSum(values: Reals, at: Int, stride: Int, node: Int): Real {
  const value = values[at + node * stride];
  return 2 * node === DEGREE ? value : value + values[at + (DEGREE - node) * stride];
}

/** The mean over the axes other than the given one. @inline */
function meanAcross(values: Reals, at: Int, axis: Int): Real {
  if (DIMENSIONS === 1) return values[at];
  const first = strideAlong(axis === 0 ? 1 : 0);
  const second = strideAlong(axis === 2 ? 1 : 2);
  let mean: Real = 0;
  for (let b = 0; b < (DIMENSIONS > 2 ? HALF : 1); b++) {
    for (let a = 0; a < HALF; a++) {
      let orbit = pairSum(values, at + b * second, first, a);
      if (DIMENSIONS > 2 && 2 * b !== DEGREE) orbit += pairSum(values, at + (DEGREE - b) * second, first, a);
      const weight = DIMENSIONS > 2 ? GAUSS_WEIGHTS[a] * GAUSS_WEIGHTS[b] : GAUSS_WEIGHTS[a];
      mean = a + b === 0 ? weight * orbit : mean + weight * orbit;
    }
  }
  return mean;
}

/** Adds `weight` times the means over the two faces of an axis to the states at `lower` and `upper`. @inline */
export function addFaceMeans(
  values: Reals,
  axis: Int,
  weight: Real,
  faces: Reals,
  lower: Int,
  upper: Int,
): void {
  for (let v = 0; v !== VARIABLES; v++) {
    const line = reals(ORDER);
    for (let j = 0; j < ORDER; j++) line[j] = meanAcross(values, j * strideAlong(axis) + v, axis);
    let even: Real = ORDER % 2 === 1 ? LOWER_END[PAIRS] * line[PAIRS] : 0;
    let odd: Real = 0;
    for (let j = 0; j < PAIRS; j++) {
      even += 0.5 * (LOWER_END[j] + LOWER_END[DEGREE - j]) * (line[j] + line[DEGREE - j]);
      odd += 0.5 * (LOWER_END[j] - LOWER_END[DEGREE - j]) * (line[j] - line[DEGREE - j]);
    }
    faces[lower + v] += weight * (even + odd);
    faces[upper + v] += weight * (even - odd);
  }
}

/** The rows of the job's `sampling` table. A face's row is its side, 0 or 1. */
export const MEAN_ROW = 2;
export const CHILD_ROWS = 3;

export const MOST_CHILDREN = 4 ** DIMENSIONS;
/** Room for any result of `sample`, and for the steps on the way to it. */
export const SAMPLE_VALUES = Math.max(ORDER, 4) ** DIMENSIONS * VARIABLES;

/** @inline */
function sampleLine(sampling: Float64Array, row: Int, values: Reals, at: Int, stride: Int): Real {
  let total: Real = ORDER % 2 === 1 ? sampling[row * ORDER + PAIRS] * values[at + PAIRS * stride] : 0;
  for (let j = 0; j < PAIRS; j++) {
    const lower: Scalar = sampling[row * ORDER + j];
    const upper: Scalar = sampling[row * ORDER + DEGREE - j];
    total += lower * values[at + j * stride] + upper * values[at + (DEGREE - j) * stride];
  }
  return total;
}

/** Applies `counts[a]` rows of `sampling`, from `firstRows[a]`, along each axis a. x runs fastest in `out`. */
export function sample(
  sampling: Float64Array,
  values: Reals,
  firstRows: Ints,
  counts: Ints,
  out: Reals,
): void {
  const between = reals(SAMPLE_VALUES);
  let inner = VARIABLES;
  let outer = NODES;
  let source = values;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const target = (DIMENSIONS - axis) % 2 === 1 ? out : between;
    outer = quotient(outer, ORDER);
    for (let block = 0; block < outer; block++) {
      for (let n = 0; n < counts[axis]; n++) {
        const to = (block * counts[axis] + n) * inner;
        const from = block * ORDER * inner;
        for (let i = 0; i < inner; i++)
          target[to + i] = sampleLine(sampling, firstRows[axis] + n, source, from + i, inner);
      }
    }
    inner *= counts[axis];
    source = target;
  }
}
