/**
 * Linear operations on a cell's polynomial, held as a state at each Gauss node with x running fastest.
 * Sums pair each term with its mirror image, so that a mirrored flow rounds alike.
 */
import { DERIVATIVE, DIMENSIONS, GAUSS_WEIGHTS, LOWER_END, MODES_FROM_NODES, ORDER } from '../core/constants';
import { quotient, reals } from '../core/lanes';
import type { Int, Ints, Real, Reals, Scalar } from '../core/lanes';
import { fluxOf, FLUX_TERM_VALUES } from '../physics/equations';
import { isIdle, VARIABLES } from '../physics/state';
import { DEGREE } from './weno';

export const NODES = ORDER ** DIMENSIONS;
export const NODAL_VALUES = NODES * VARIABLES;

const PAIRS = quotient(ORDER, 2);
const HALF = quotient(ORDER + 1, 2);

/** The states at the nodes, or their flux along `axis`, which is cheaper to work out than to store. */
export interface Nodal {
  states: Reals;
  fluxTerms: Reals;
  isFlux: boolean;
  axis: Int;
}

/** @inline */
function valueAt(nodal: Nodal, node: Int, v: Int): Real {
  if (!nodal.isFlux) return nodal.states[node * VARIABLES + v];
  return fluxOf(nodal.states, node * VARIABLES, nodal.fluxTerms, node * FLUX_TERM_VALUES, nodal.axis, v);
}

/** The distance between neighbouring nodes on an axis. @inline */
function strideAlong(axis: Int): Int {
  return axis === 0 ? 1 : axis === 1 ? ORDER : ORDER * ORDER;
}

/** The same on the first and on the second of the other axes. @inline */
function strideAcross(axis: Int, which: Int): Int {
  return strideAlong(which < axis ? which : which + 1);
}

const ACROSS_FIRST = DIMENSIONS > 1 ? ORDER : 1;
const ACROSS_SECOND = DIMENSIONS > 2 ? ORDER : 1;

/** In place: from the values on a line of nodes to `scale` times their slopes. @inline */
function differentiateLine(line: Reals, at: Int, scale: Scalar): void {
  const even = reals(HALF);
  const odd = reals(HALF);
  for (let j = 0; j < HALF; j++) {
    even[j] = line[at + j] + line[at + DEGREE - j];
    odd[j] = line[at + j] - line[at + DEGREE - j];
  }
  for (let i = 0; i < HALF; i++) {
    const row = i * ORDER;
    let shared = 0.5 * (DERIVATIVE[row] - DERIVATIVE[row + DEGREE]) * scale * odd[0];
    for (let j = 1; j < PAIRS; j++)
      shared += 0.5 * (DERIVATIVE[row + j] - DERIVATIVE[row + DEGREE - j]) * scale * odd[j];
    // A row sums to zero. Using that makes the derivative of a constant exactly zero.
    let opposite: Real = 0;
    for (let j = 0; j < HALF - 1; j++) {
      const weight = 0.5 * (DERIVATIVE[row + j] + DERIVATIVE[row + DEGREE - j]) * scale;
      const difference = even[j] - even[HALF - 1];
      opposite = j === 0 ? weight * difference : opposite + weight * difference;
    }
    const alike = 2 * i === DEGREE || HALF === 1;
    line[at + i] = alike ? shared : shared + opposite;
    line[at + DEGREE - i] = alike ? shared : shared - opposite;
  }
}

/** Adds `scale` times the derivative along the axis to the states at `to`. Axis 0 starts the sum. @inline */
export function addDerivative(nodal: Nodal, scale: Scalar, rate: Reals, to: Int): void {
  const axis = nodal.axis;
  const lines = reals(VARIABLES * ORDER);
  for (let b = 0; b !== ACROSS_SECOND; b++) {
    for (let a = 0; a !== ACROSS_FIRST; a++) {
      const start = a * strideAcross(axis, 0) + b * strideAcross(axis, 1);
      for (let v = 0; v < VARIABLES; v++) {
        for (let j = 0; j < ORDER; j++)
          lines[v * ORDER + j] = valueAt(nodal, start + j * strideAlong(axis), v);
        differentiateLine(lines, v * ORDER, scale);
        for (let j = 0; j < ORDER; j++) {
          const at = to + (start + j * strideAlong(axis)) * VARIABLES + v;
          rate[at] = axis > 0 ? rate[at] + lines[v * ORDER + j] : lines[v * ORDER + j];
        }
      }
    }
  }
}

/** A node and its mirror image on the first of the other axes, or the middle node alone. @inline */
function pairSum(nodal: Nodal, start: Int, a: Int, v: Int): Real {
  const stride = strideAcross(nodal.axis, 0);
  const value = valueAt(nodal, start + a * stride, v);
  return 2 * a === DEGREE ? value : value + valueAt(nodal, start + (DEGREE - a) * stride, v);
}

/** The mean over the other axes, in the plane of nodes that begins at `start`. @inline */
function meanAcross(nodal: Nodal, start: Int, v: Int): Real {
  if (DIMENSIONS === 1) return valueAt(nodal, start, v);
  const second = strideAcross(nodal.axis, 1);
  let mean: Real = 0;
  for (let b = 0; b < (DIMENSIONS > 2 ? HALF : 1); b++) {
    for (let a = 0; a < HALF; a++) {
      let orbit = pairSum(nodal, start + b * second, a, v);
      if (DIMENSIONS > 2 && 2 * b !== DEGREE) orbit += pairSum(nodal, start + (DEGREE - b) * second, a, v);
      const weight = DIMENSIONS > 2 ? GAUSS_WEIGHTS[a] * GAUSS_WEIGHTS[b] : GAUSS_WEIGHTS[a];
      mean = a + b === 0 ? weight * orbit : mean + weight * orbit;
    }
  }
  return mean;
}

/** Adds `weight` times the means over the two faces of the axis to the states at `lower` and `upper`. @inline */
export function addFaceMeans(nodal: Nodal, weight: Real, faces: Reals, lower: Int, upper: Int): void {
  const planes = reals(ORDER * VARIABLES);
  for (let j = 0; j !== ORDER; j++) {
    for (let v = 0; v < VARIABLES; v++)
      planes[v * ORDER + j] = meanAcross(nodal, j * strideAlong(nodal.axis), v);
  }
  for (let v = 0; v < VARIABLES; v++) {
    const at = v * ORDER;
    let even: Real = ORDER % 2 === 1 ? LOWER_END[PAIRS] * planes[at + PAIRS] : 0;
    let odd: Real = 0;
    for (let j = 0; j < PAIRS; j++) {
      even += 0.5 * (LOWER_END[j] + LOWER_END[DEGREE - j]) * (planes[at + j] + planes[at + DEGREE - j]);
      odd += 0.5 * (LOWER_END[j] - LOWER_END[DEGREE - j]) * (planes[at + j] - planes[at + DEGREE - j]);
    }
    faces[lower + v] += weight * (even + odd);
    faces[upper + v] += weight * (even - odd);
  }
}

/** From the values on a line of nodes to Legendre coefficients. Those of a constant are exact. @inline */
function projectLine(values: Reals, at: Int, stride: Int, modes: Reals): void {
  const even = reals(HALF);
  const odd = reals(HALF);
  for (let j = 0; j < HALF; j++) {
    even[j] = values[at + j * stride] + values[at + (DEGREE - j) * stride];
    odd[j] = values[at + j * stride] - values[at + (DEGREE - j) * stride];
  }
  for (let m = 0; m < ORDER; m++) {
    let total: Real = m === 0 ? 0.5 * even[HALF - 1] : 0;
    for (let j = 0; j < (m % 2 === 1 ? PAIRS : HALF - 1); j++) {
      const part = m % 2 === 1 ? odd[j] : even[j] - even[HALF - 1];
      const weight = MODES_FROM_NODES[m * ORDER + j];
      total = m > 0 && j === 0 ? weight * part : total + weight * part;
    }
    modes[at + m * stride] = total;
  }
}

/** The coefficients of products of Legendre polynomials, laid out as the nodes are, up to the total degree. @inline */
export function putLegendreModes(planar: boolean, nodal: Reals, modes: Reals): void {
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    for (let b = 0; b !== ACROSS_SECOND; b++) {
      // On the earlier axes, a and b count modes.
      const count = axis === 2 ? ORDER - b : ACROSS_FIRST;
      for (let a = 0; a !== count; a++) {
        const start = (a * strideAcross(axis, 0) + b * strideAcross(axis, 1)) * VARIABLES;
        for (let v = 0; v < VARIABLES; v++)
          if (!isIdle(planar, v))
            projectLine(axis === 0 ? nodal : modes, start + v, strideAlong(axis) * VARIABLES, modes);
      }
    }
  }
}

/** The rows of the kernel arguments' `sampling` table. A face's row is its side, 0 or 1. */
export const MEAN_ROW = 2;
export const CHILD_ROWS = 3;

export const MOST_CHILDREN = 4 ** DIMENSIONS;
/** Room for any result of `sample`, and for the steps on the way to it. */
export const SAMPLE_VALUES = Math.max(ORDER, 4) ** DIMENSIONS * VARIABLES;

/** Applies a row of `sampling` to `count` lines, whose nodes are `count` apart. @inline */
function sampleLines(
  sampling: Float64Array,
  row: Int,
  values: Reals,
  from: Int,
  count: Int,
  out: Reals,
  to: Int,
): void {
  const weights = reals(ORDER);
  for (let j = 0; j < ORDER; j++) weights[j] = sampling[row * ORDER + j];
  for (let i = 0; i !== count; i += VARIABLES) {
    for (let v = 0; v < VARIABLES; v++) {
      const at = from + i + v;
      let total: Real = ORDER % 2 === 1 ? weights[PAIRS] * values[at + PAIRS * count] : 0;
      for (let j = 0; j < PAIRS; j++)
        total +=
          weights[j] * values[at + j * count] + weights[DEGREE - j] * values[at + (DEGREE - j) * count];
      out[to + i + v] = total;
    }
  }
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
        sampleLines(sampling, firstRows[axis] + n, source, block * ORDER * inner, inner, target, to);
      }
    }
    inner *= counts[axis];
    source = target;
  }
}
