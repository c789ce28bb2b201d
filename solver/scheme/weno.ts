/**
 * WENO reconstruction along one line of cells (section 3.2 of the paper). Each stencil's polynomial is held
 * in modes that make the oscillation indicator a sum of squares, and the blend goes to the nodes.
 * Sums pair each term with its mirror image, so that a mirrored flow rounds alike.
 */
import { LINEAR_WEIGHTS, MODES_AT_NODES, MODES_FROM_MEANS, ORDER, STENCILS } from '../kernel/constants';
import { quotient, reals } from '../kernel/lanes';
import type { Int, Real, Reals } from '../kernel/lanes';

export const DEGREE = ORDER - 1;
/** The cells that the stencils span together. */
export const SPAN = 2 * DEGREE + 1;

/** The paper's epsilon, here relative to the square of the variable's size, so that units do not matter. */
export const EPSILON = 1e-14;
const PAIRS = quotient(STENCILS, 2);

/** @inline */
function modeOf(stencil: Int, mode: Int, line: Reals, at: Int, stride: Int): Real {
  const centre = (stencil * ORDER + mode) * SPAN + DEGREE;
  let value: Real = 0;
  for (let distance = 1; distance <= DEGREE; distance++) {
    const below = MODES_FROM_MEANS[centre - distance];
    const above = MODES_FROM_MEANS[centre + distance];
    const lower = line[at + (DEGREE - distance) * stride];
    const upper = line[at + (DEGREE + distance) * stride];
    if (below !== 0 && above !== 0) {
      const pair = below * lower + above * upper;
      value = distance === 1 ? pair : value + pair;
    } else if (below !== 0) value = distance === 1 ? below * lower : value + below * lower;
    else if (above !== 0) value = distance === 1 ? above * upper : value + above * upper;
  }
  return value;
}

/** The values that `fitStencils` finds for one variable. */
export const FIT_VALUES = STENCILS * ORDER;

/**
 * `line` holds the means of `SPAN` cells less that of the middle one, and `epsilon` is `EPSILON` times the
 * variable's size squared. Finds each stencil's modes. In the place of mode 0 goes the smallest oscillation
 * indicator over the stencil's own, whose powers cannot overflow.
 * @inline
 */
export function fitStencils(line: Reals, at: Int, stride: Int, epsilon: Real, modes: Reals, to: Int): void {
  const sigma = reals(STENCILS);
  for (let s = 0; s < STENCILS; s++) {
    sigma[s] = epsilon;
    for (let m = 1; m <= DEGREE; m++) {
      const mode = modeOf(s, m, line, at, stride);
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

/** Blends the stencils with weights in proportion to lambda / sigma^8. @inline */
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
