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

/** Weights in proportion to lambda / sigma^8, scaled by the smallest sigma so that none overflows. @inline */
function weigh(sigma: Reals, weights: Reals): void {
  let least = sigma[0];
  for (let s = 1; s < STENCILS; s++) least = Math.min(least, sigma[s]);
  for (let s = 0; s < STENCILS; s++) {
    const mirror = STENCILS - 1 - s;
    // A stencil shares its division with its mirror image, and a lone central one shares theirs.
    const outer = sigma[0] * sigma[STENCILS - 1];
    let ratio = (least / (sigma[Math.min(s, mirror)] * sigma[Math.max(s, mirror)])) * sigma[mirror];
    if (STENCILS === 3)
      ratio =
        s === 1
          ? (least / (outer * sigma[1])) * outer
          : (least / (outer * sigma[1])) * sigma[1] * sigma[mirror];
    const square = ratio * ratio;
    const fourth = square * square;
    weights[s] = LINEAR_WEIGHTS[s] * fourth * fourth;
  }
}

/**
 * `line` holds the means of `SPAN` cells less that of the middle one, and `nodes` gets the polynomial at the
 * Gauss nodes less the same. Both are `stride` apart from `at`. `epsilon` is `EPSILON` times the variable's size squared.
 * @inline
 */
export function weno(line: Reals, at: Int, stride: Int, epsilon: Real, nodes: Reals): void {
  const modes = reals(STENCILS * ORDER);
  const sigma = reals(STENCILS);
  for (let s = 0; s < STENCILS; s++) {
    sigma[s] = epsilon;
    for (let m = 1; m <= DEGREE; m++) {
      modes[s * ORDER + m] = modeOf(s, m, line, at, stride);
      sigma[s] += modes[s * ORDER + m] * modes[s * ORDER + m];
    }
  }
  const weights = reals(STENCILS);
  weigh(sigma, weights);
  const outer = weights[0] + weights[STENCILS - 1];
  const inverse =
    1 / (STENCILS === 2 ? outer : outer + (STENCILS === 3 ? weights[1] : weights[1] + weights[2]));

  const blend = reals(ORDER);
  for (let m = 1; m <= DEGREE; m++) {
    let total: Real = 0;
    for (let s = 0; s < PAIRS; s++) {
      const mirror = STENCILS - 1 - s;
      const pair = weights[s] * modes[s * ORDER + m] + weights[mirror] * modes[mirror * ORDER + m];
      total = s === 0 ? pair : total + pair;
    }
    if (STENCILS === 3) total += weights[1] * modes[ORDER + m];
    blend[m] = total * inverse;
  }

  for (let node = 0; node < quotient(ORDER + 1, 2); node++) {
    let odd = MODES_AT_NODES[node * ORDER + 1] * blend[1];
    let even: Real = DEGREE < 2 ? 0 : MODES_AT_NODES[node * ORDER + 2] * blend[2];
    for (let m = 3; m <= DEGREE; m++) {
      if (m % 2 === 1) odd += MODES_AT_NODES[node * ORDER + m] * blend[m];
      else even += MODES_AT_NODES[node * ORDER + m] * blend[m];
    }
    nodes[at + node * stride] = 2 * node === DEGREE ? even : even + odd;
    if (2 * node !== DEGREE) nodes[at + (DEGREE - node) * stride] = even - odd;
  }
}
