/** A parabola of primitive variables as conserved ones: at the Gauss nodes, or as the means of a cell's children. */
import { DIMENSIONS, GAUSS_NODES, GAUSS_WEIGHTS, ORDER } from '../core/constants';
import { quotient, reals } from '../core/lanes';
import type { Int, Mask, Reals, Scalar } from '../core/lanes';
import { positiveShareOf } from '../physics/positivity';
import { putConservedState } from '../physics/primitive-state';
import { VARIABLES } from '../physics/state';
import type { Eos } from '../physics/state';
import { NODES, SAMPLE_VALUES } from './nodes';
import { productAt, slopeAt } from './parabola';
import type { Parabola } from './parabola';
import { putMeansOverParts } from './series-sampling';

/** In place: from `count` departures to conserved states and their roots. Tells in which lanes they were scaled. */
export function toConservedStates(
  eos: Eos,
  parabola: Parabola,
  states: Reals,
  count: Int,
  roots: Reals,
): Mask {
  const share = positiveShareOf(parabola.own, states, count);
  const primitives = reals(VARIABLES);
  for (let n = 0; n < count; n++) {
    for (let v = 0; v < VARIABLES; v++) primitives[v] = parabola.own[v] + share * states[n * VARIABLES + v];
    roots[n] = putConservedState(eos, primitives, 0, parabola.fraction, states, n * VARIABLES);
  }
  return share < 1;
}

/**
 * Adds one state to all of `width^DIMENSIONS` so that their mean becomes `mean`. The outer two of each line weigh
 * `outerWeight` together. Mirror images are paired, and equal states become exactly `mean`.
 * @inline
 */
function restoreMean(mean: Reals, width: Int, outerWeight: Scalar, states: Reals): void {
  const folded = reals(SAMPLE_VALUES);
  const last = (width - 1) * VARIABLES;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const source = axis === 0 ? states : folded;
    for (let line = 0; line !== width ** (DIMENSIONS - 1 - axis); line++) {
      for (let v = 0; v < VARIABLES; v++) {
        const at = line * width * VARIABLES + v;
        const outer = 0.5 * (source[at] + source[at + last]);
        const inner = 0.5 * (source[at + VARIABLES] + source[at + last - VARIABLES]);
        folded[line * VARIABLES + v] = inner + outerWeight * (outer - inner);
      }
    }
  }
  for (let n = 0; n !== width ** DIMENSIONS; n++) {
    for (let v = 0; v < VARIABLES; v++)
      states[n * VARIABLES + v] = mean[v] + (states[n * VARIABLES + v] - folded[v]);
  }
}

/** The polynomial of conserved variables that the Galerkin predictor starts from. Tells in which lanes it was scaled. */
export function putNodalStates(eos: Eos, parabola: Parabola, mean: Reals, nodal: Reals): Mask {
  const terms = parabola.terms;
  const place = reals(DIMENSIONS);
  for (let node = 0; node !== NODES; node++) {
    for (let axis = 0; axis < DIMENSIONS; axis++)
      place[axis] = GAUSS_NODES[quotient(node, ORDER ** axis) % ORDER];
    for (let v = 0; v < VARIABLES; v++) {
      let value = terms[v];
      for (let b = 0; b < DIMENSIONS; b++) {
        let slope = terms[slopeAt(b) + v];
        for (let a = 0; a < DIMENSIONS; a++) if (a <= b) slope += place[a] * terms[productAt(a, b) + v];
        value += place[b] * slope;
      }
      nodal[node * VARIABLES + v] = value;
    }
  }
  const roots = reals(NODES);
  const scaled = toConservedStates(eos, parabola, nodal, NODES, roots);
  restoreMean(mean, ORDER, 2 * GAUSS_WEIGHTS[0], nodal);
  return scaled;
}

/** The means of the children, whose own mean is `mean`, from the table `termSampling`. Tells in which lanes they were scaled. */
export function putChildStates(
  eos: Eos,
  parabola: Parabola,
  mean: Reals,
  factor: Int,
  termSampling: Float64Array,
  children: Reals,
): Mask {
  const roots = reals(4 ** DIMENSIONS);
  putMeansOverParts(termSampling, 0, factor ** DIMENSIONS, parabola.terms, children);
  const scaled = toConservedStates(eos, parabola, children, factor ** DIMENSIONS, roots);
  restoreMean(mean, factor, 2 / factor, children);
  return scaled;
}
