/** Means of a cell's series over parts of the cell and of the step, which finer cells need. */
import { TERMS, TIME_STARTS } from '../kernel/constants';
import { reals } from '../kernel/lanes';
import type { Int, Real, Reals, Scalar } from '../kernel/lanes';
import { termOf } from '../physics/gas-series';
import { VARIABLES } from '../physics/state';
import { DEGREE } from './weno';

/** Puts the mean between two times, which may be the same, as a state for each term without time. */
export function putMeanInTime(series: Reals, from: Scalar, to: Scalar, terms: Reals): void {
  for (let term = 0; term !== TIME_STARTS[1]; term++) addTerm(series, term, 1, terms, term, true);
  // The mean of t^k is that of the k + 1 products of powers of the two times.
  let power: Scalar = 1;
  let products: Scalar = 1;
  for (let time = 1; time <= DEGREE && to > 0; time++) {
    power *= from;
    products = products * to + power;
    const weight = products / (time + 1);
    for (let term = TIME_STARTS[time]; term !== TIME_STARTS[time + 1]; term++)
      addTerm(series, term, weight, terms, term - TIME_STARTS[time], false);
  }
}

/** @inline */
function addTerm(series: Reals, term: Int, weight: Scalar, terms: Reals, to: Int, isFirst: boolean): void {
  for (let v = 0; v < VARIABLES; v++) {
    const at = to * VARIABLES + v;
    terms[at] = isFirst ? termOf(series, v, term) : terms[at] + weight * termOf(series, v, term);
  }
}

/** @inline */
function putMeanOverPart(weights: Float64Array, part: Int, terms: Reals, means: Reals, to: Int): void {
  const sums = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) sums[v] = 0;
  for (let term = 1; term < TERMS; term++) {
    if (term === TIME_STARTS[1]) break;
    const weight: Real = weights[part * TIME_STARTS[1] + term];
    for (let v = 0; v < VARIABLES; v++) sums[v] += weight * terms[term * VARIABLES + v];
  }
  for (let v = 0; v < VARIABLES; v++) means[to + v] = terms[v] + sums[v];
}

/** The means over `count` parts from `first` on. `termsOverParts` lists the parts, and gives `weights`. */
export function putMeansOverParts(
  weights: Float64Array,
  first: Int,
  count: Int,
  terms: Reals,
  means: Reals,
): void {
  for (let n = 0; n < count; n++) putMeanOverPart(weights, first + n, terms, means, n * VARIABLES);
}
