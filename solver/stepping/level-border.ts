/** What a coarse leaf hands to the finer cells beside it, sampled from its space-time polynomial. */
import type { Job } from '../kernel/job';
import { anyLane, asNumbers, doublesAt, getLane, ints, isSet, LANES, reals } from '../kernel/lanes';
import type { Int, Ints, Mask, Reals } from '../kernel/lanes';
import { NO_FACE, putChildren, sampleChildren } from '../mesh/children';
import { listChildTiles } from '../mesh/lookup';
import { childCount, OUTER_VALUES, outerOffset, planOf, subfaceCount } from '../mesh/plan';
import type { Plan } from '../mesh/plan';
import { BORDER, BORDER_LEAVES, headerOf, kindsOf } from '../mesh/tile';
import { recoverMany } from '../physics/recovery';
import { VARIABLES } from '../physics/state';
import { MOST_CHILDREN, NODAL_VALUES, SAMPLE_VALUES } from '../scheme/nodes';
import { stateOfRow } from '../scheme/predictor';
import type { Batch } from '../scheme/predictor';
import { putMeanInTime, putMeansOverParts } from '../scheme/series-sampling';
import { FACES } from '../scheme/traces';

/** In the place of a rank: the lane is to be left alone. */
export const NO_LEAF = -1;
const NOT_A_BORDER = -1;

/** A batch after either predictor. With a series, the batch's own polynomial is not read. */
export interface Predicted {
  batch: Batch;
  isSeries: boolean;
  series: Reals;
}

/** The polynomial in space at the start of a fine step, or its mean over that step. */
function putPolynomial(job: Job, predicted: Predicted, step: Int, isMean: boolean, state: Reals): void {
  const batch = predicted.batch;
  if (predicted.isSeries)
    putMeanInTime(predicted.series, step / job.factor, (step + (isMean ? 1 : 0)) / job.factor, state);
  else if (isMean || step > 0) stateOfRow(job, batch, job.stages + (isMean ? 1 : job.factor) + step, state);
  else for (let i = 0; i < NODAL_VALUES; i++) state[i] = batch.nodal[i];
}

/** That polynomial's means over the children, or over their faces on one face of the cell. */
function putMeans(job: Job, predicted: Predicted, state: Reals, face: Int, means: Reals): void {
  const children = childCount(job);
  const subfaces = subfaceCount(job);
  if (!predicted.isSeries) sampleChildren(job, state, predicted.batch.mean, face, means);
  else if (face === NO_FACE) putMeansOverParts(job.termSampling, 0, children, state, means);
  else putMeansOverParts(job.termSampling, children + face * subfaces, subfaces, state, means);
}

/** The virtual children: straight into place for the first fine step, and kept for the later ones. */
function sampleVirtualCells(
  job: Job,
  plan: Plan,
  ranks: Ints,
  entries: Ints,
  predicted: Predicted,
  childTiles: Ints,
): void {
  const borders = doublesAt(job.heap, plan.borders);
  const values = childCount(job) * VARIABLES;
  const state = reals(NODAL_VALUES);
  const children = reals(SAMPLE_VALUES);
  for (let step = 0; step < job.factor; step++) {
    putPolynomial(job, predicted, step, false, state);
    putMeans(job, predicted, state, NO_FACE, children);
    for (let lane = 0; lane < LANES; lane++) {
      if (entries[lane] === NOT_A_BORDER) continue;
      if (step === 0) putChildren(job, childTiles, plan.cells[ranks[lane]], asNumbers(children), lane, LANES);
      const to = (entries[lane] >> 6) + (step - 1) * values;
      for (let i = 0; i < values && step > 0; i++) borders[to + i] = getLane(children, i, lane);
    }
  }
}

/** One face's outer states for one fine step. Where they are unphysical, the cell's mean takes their place. */
function sampleFace(
  job: Job,
  plan: Plan,
  entries: Ints,
  predicted: Predicted,
  state: Reals,
  face: Int,
  step: Int,
): Mask {
  const borders = doublesAt(job.heap, plan.borders);
  const count = subfaceCount(job);
  const states = reals(SAMPLE_VALUES);
  const roots = reals(MOST_CHILDREN);
  const batch = predicted.batch;
  putMeans(job, predicted, state, face, states);
  const physical = recoverMany(job.gas, batch.near, states, count, roots, true);
  for (let n = 0; n < count && anyLane(!physical); n++) {
    roots[n] = physical ? roots[n] : batch.root;
    for (let v = 0; v < VARIABLES; v++)
      states[n * VARIABLES + v] = physical ? states[n * VARIABLES + v] : batch.mean[v];
  }
  for (let lane = 0; lane < LANES; lane++) {
    if (entries[lane] === NOT_A_BORDER || ((entries[lane] >> face) & 1) === 0) continue;
    const start = outerOffset(job, entries[lane], face) + step * count * OUTER_VALUES;
    for (let n = 0; n < count; n++) {
      for (let v = 0; v < VARIABLES; v++)
        borders[start + n * OUTER_VALUES + v] = getLane(states, n * VARIABLES + v, lane);
      borders[start + n * OUTER_VALUES + VARIABLES] = getLane(roots, n, lane);
    }
  }
  return physical;
}

/** @inline */
function isBorder(job: Job, tile: Int, plan: Plan, rank: Int): boolean {
  return rank !== NO_LEAF && (kindsOf(job.heap, tile)[plan.cells[rank]] & BORDER) !== 0;
}

/** Whether any leaf of a batch touches finer cells. @inline */
export function hasBorder(job: Job, tile: Int, plan: Plan, ranks: Ints): boolean {
  if (headerOf(job.heap, tile)[BORDER_LEAVES] === 0) return false;
  let any = false;
  for (let lane = 0; lane < LANES; lane++) any ||= isBorder(job, tile, plan, ranks[lane]);
  return any;
}

/** Serves the border leaves of a predicted batch, and returns a bit for each lane that had to be flattened. */
export function serveFinerCells(
  job: Job,
  tile: Int,
  plan: Plan,
  ranks: Ints,
  predicted: Predicted,
  childTiles: Ints,
): Int {
  const entries = ints(LANES);
  let faces = 0;
  for (let lane = 0; lane < LANES; lane++) {
    const border = isBorder(job, tile, plan, ranks[lane]);
    entries[lane] = border ? plan.borderIndex[ranks[lane]] : NOT_A_BORDER;
    if (border) faces |= entries[lane] & 63;
  }
  sampleVirtualCells(job, plan, ranks, entries, predicted, childTiles);

  const state = reals(NODAL_VALUES);
  let flattened = 0;
  for (let step = 0; step < job.factor && faces !== 0; step++) {
    putPolynomial(job, predicted, step, true, state);
    for (let face = 0; face < FACES; face++) {
      if (((faces >> face) & 1) === 0) continue;
      const physical = sampleFace(job, plan, entries, predicted, state, face, step);
      for (let lane = 0; lane < LANES; lane++) {
        if (entries[lane] !== NOT_A_BORDER && !isSet(physical, lane))
          flattened |= ((entries[lane] >> face) & 1) << lane;
      }
    }
  }
  return flattened;
}

/** Brings the virtual children of a tile's border leaves to the start of a later fine step. */
export function advanceVirtualCells(job: Job, tile: Int, step: Int): void {
  if (headerOf(job.heap, tile)[BORDER_LEAVES] === 0) return;
  const plan = planOf(job, tile);
  const kinds = kindsOf(job.heap, tile);
  const borders = doublesAt(job.heap, plan.borders);
  const childTiles = ints(MOST_CHILDREN);
  listChildTiles(job, tile, childTiles);
  const count = childCount(job);
  for (let rank = 0; rank < plan.leaves; rank++) {
    if ((kinds[plan.cells[rank]] & BORDER) === 0) continue;
    const from = (plan.borderIndex[rank] >> 6) + (step - 1) * count * VARIABLES;
    putChildren(job, childTiles, plan.cells[rank], borders, from, 1);
  }
}
