/**
 * WENO reconstruction along one line of cells (section 3.2 of the paper). Each stencil's polynomial is held
 * in modes that make the oscillation indicator a sum of squares, and the blend goes to the nodes.
 * Sums pair each term with its mirror image, so that a mirrored flow rounds alike.
 */
import {
  DIFFERENCE_STARTS,
  LINEAR_WEIGHTS,
  MODES_AT_NODES,
  MODES_FROM_DIFFERENCES,
  ORDER,
  STENCILS,
} from '../core/constants';
import { quotient, reals } from '../core/lanes';
import type { Int, Real, Reals } from '../core/lanes';

export const DEGREE = ORDER - 1;
/** The cells that the stencils span together. */
export const SPAN = 2 * DEGREE + 1;
/** The steps from each of them to the next. */
export const STEPS = SPAN - 1;

/** The paper's epsilon, here relative to the square of the variable's size, so that units do not matter. */
export const EPSILON = 1e-14;
const PAIRS = quotient(STENCILS, 2);

/** The difference of order k that begins at a cell is at k * SPAN plus the cell's place in the span. @inline */
function putDifferences(steps: Reals, at: Int, stride: Int, table: Reals): void {
  for (let cell = 0; cell < STEPS; cell++) table[SPAN + cell] = steps[at + cell * stride];
  for (let k = 2; k <= DEGREE; k++) {
    for (let cell = 0; cell < STEPS; cell++) {
      const lower = (k - 1) * SPAN + cell;
      if (cell + k < SPAN) table[lower + SPAN] = table[lower + 1] - table[lower];
    }
  }
}

/** The stencils share their differences, which saves a third of the products. @inline */
function modeOf(stencil: Int, mode: Int, table: Reals): Real {
  let value: Real = 0;
  for (let k = 1; k <= DEGREE; k++) {
    const weight = MODES_FROM_DIFFERENCES[(stencil * ORDER + mode) * ORDER + k];
    if (weight === 0) continue;
    const at = k * SPAN + DEGREE + DIFFERENCE_STARTS[stencil * ORDER + k];
    const difference = 2 * stencil + 1 === STENCILS && k % 2 === 1 ? table[at] + table[at + 1] : table[at];
    value = k === mode ? weight * difference : value + weight * difference;
  }
  return value;
}

/** The values that `fitStencils` finds for one variable. */
export const FIT_VALUES = STENCILS * ORDER;

/**
 * `steps` holds the `STEPS` differences between neighbouring means, and `epsilon` is `EPSILON` times the
 * variable's size squared. Finds each stencil's modes, by equation (28). In the place of mode 0 goes the smallest
 * oscillation indicator (31) over the stencil's own, whose powers cannot overflow.
 * @inline
 */
export function fitStencils(steps: Reals, at: Int, stride: Int, epsilon: Real, modes: Reals, to: Int): void {
  const table = reals(ORDER * SPAN);
  putDifferences(steps, at, stride, table);
  const sigma = reals(STENCILS);
  for (let s = 0; s < STENCILS; s++) {
    sigma[s] = epsilon;
    for (let m = 1; m <= DEGREE; m++) {
      const mode = modeOf(s, m, table);
      modes[to + s * ORDER + m] = mode;
      sigma[s] += mode * mode;
    }
  }
  let least = sigma[0];
  for (let s = 1; s < STENCILS; s++) least = Math.min(least, sigma[s]);
  // A stencil shares one division with its mirror image, and a lone central one shares theirs.
  for (let s = 0; s < PAIRS; s++) {
    const mirror = STENCILS - 1 - s;
    const pair = sigma[s] * sigma[mirror];
    const scale = least / (STENCILS === 3 ? pair * sigma[1] : pair);
    const shared = STENCILS === 3 ? scale * sigma[1] : scale;
    modes[to + s * ORDER] = shared * sigma[mirror];
    modes[to + mirror * ORDER] = shared * sigma[s];
    if (STENCILS === 3) modes[to + ORDER] = scale * pair;
  }
}

/** Blends the stencils with weights in proportion to lambda / sigma^8: equations (29) and (30). @inline */
export function blendStencils(modes: Reals, at: Int, blend: Reals, to: Int): void {
  const weights = reals(STENCILS);
  for (let s = 0; s < STENCILS; s++) {
    const square = modes[at + s * ORDER] * modes[at + s * ORDER];
    const fourth = square * square;
    weights[s] = LINEAR_WEIGHTS[s] * fourth * fourth;
  }
  const outer = weights[0] + weights[STENCILS - 1];
  const inverse =
    1 / (STENCILS === 2 ? outer : outer + (STENCILS === 3 ? weights[1] : weights[1] + weights[2]));
  for (let m = 1; m <= DEGREE; m++) {
    let total: Real = 0;
    for (let s = 0; s < PAIRS; s++) {
      const mirror = STENCILS - 1 - s;
      const pair = weights[s] * modes[at + s * ORDER + m] + weights[mirror] * modes[at + mirror * ORDER + m];
      total = s === 0 ? pair : total + pair;
    }
    if (STENCILS === 3) total += weights[1] * modes[at + ORDER + m];
    blend[to + m] = total * inverse;
  }
}

/** The polynomial at the Gauss nodes, less its mean. They go `stride` apart from `to`. @inline */
export function putNodes(blend: Reals, at: Int, nodes: Reals, to: Int, stride: Int): void {
  for (let node = 0; node < quotient(ORDER + 1, 2); node++) {
    let odd = MODES_AT_NODES[node * ORDER + 1] * blend[at + 1];
    let even: Real = DEGREE < 2 ? 0 : MODES_AT_NODES[node * ORDER + 2] * blend[at + 2];
    for (let m = 3; m <= DEGREE; m++) {
      if (m % 2 === 1) odd += MODES_AT_NODES[node * ORDER + m] * blend[at + m];
      else even += MODES_AT_NODES[node * ORDER + m] * blend[at + m];
    }
    nodes[to + node * stride] = 2 * node === DEGREE ? even : even + odd;
    if (2 * node !== DEGREE) nodes[to + (DEGREE - node) * stride] = even - odd;
  }
}
