/**
 * Takes a tile's leaves through a predictor, and keeps their traces. Smooth ones take the series. The others wait
 * until they fill a batch, since the Galerkin predictor costs as much for one lane as for all.
 */
import { HLL } from '../kernel/choices';
import { DIMENSIONS, MAGNETISED, TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { anyLane, getLane, ints, isSet, LANES, reals, scalars, setLane, store } from '../kernel/lanes';
import type { Int, Ints, Mask, Reals, Scalar, Scalars } from '../kernel/lanes';
import { gatherMeans } from '../mesh/children';
import { listChildTiles } from '../mesh/lookup';
import type { Plan } from '../mesh/plan';
import { scratchTraces, TRACE_PITCH } from '../mesh/scratch';
import { BORDER_LEAVES, headerOf, LEVEL, marksOf, TROUBLED } from '../mesh/tile';
import { SERIES_VALUES } from '../physics/gas-series';
import { guessesNear, recover } from '../physics/recovery';
import { invariantsOf, rotated, VARIABLES } from '../physics/state';
import { EXCESS, ROOT, SHOCK, TRACE_VALUES } from '../riemann/face';
import { senseShocks } from '../riemann/shock-sensor';
import { MOST_CHILDREN, NODAL_VALUES } from '../scheme/nodes';
import { predict, RATE_VALUES } from '../scheme/predictor';
import type { Batch, Fallbacks } from '../scheme/predictor';
import { reconstructBatch, startReconstruction } from '../scheme/reconstruction';
import { expand } from '../scheme/series';
import { limitTracer } from '../scheme/tracer-limiter';
import { FACES } from '../scheme/traces';
import { hasBorder, NO_LEAF, serveFinerCells } from './level-border';
import type { Predicted } from './level-border';
import { FLAT, LIMITED, LIMITED_TRACER } from './trouble';

/** A tile's step, with room for a batch's results. */
interface Work {
  tile: Int;
  plan: Plan;
  courant: Scalars;
  childTiles: Ints;
  rates: Reals;
  traces: Reals;
}

/** A leaf in each lane, ready for a predictor. */
interface Leaves {
  /** Each one's place in the tile's list, or `NO_LEAF`. */
  ranks: Ints;
  /** The state, and then how strong a shock is near. */
  mean: Reals;
  nodal: Reals;
}

const NEAR_SHOCK = VARIABLES;
/** In the place of a batch's first rank: its leaves do not follow one another. */
const SCATTERED = -1;

/** Traces are kept in the frame of their face, whose normal is the first axis. @inline */
function sourceOf(face: Int, value: Int): Int {
  const part = value < EXCESS ? 0 : EXCESS;
  return face * TRACE_VALUES + (value < ROOT ? part + rotated(value - part, face >> 1) : value);
}

/** @inline */
function keepTraces(traces: Reals, kept: Float64Array, ranks: Ints, first: Int): void {
  for (let face = 0; face < FACES && first !== SCATTERED; face++) {
    for (let i = 0; i < TRACE_VALUES; i++)
      store(kept, (face * TRACE_VALUES + i) * TRACE_PITCH + first, traces[sourceOf(face, i)]);
  }
  for (let lane = 0; lane !== (first === SCATTERED ? LANES : 0); lane++) {
    if (ranks[lane] === NO_LEAF) break;
    for (let face = 0; face < FACES; face++) {
      for (let i = 0; i < TRACE_VALUES; i++)
        kept[(face * TRACE_VALUES + i) * TRACE_PITCH + ranks[lane]] = getLane(
          traces,
          sourceOf(face, i),
          lane,
        );
    }
  }
}

/** Keeps a batch's traces, and marks its leaves' fallbacks. `flattened` has a bit for each lane. */
function finishBatch(
  job: Job,
  work: Work,
  leaves: Leaves,
  first: Int,
  fallbacks: Fallbacks,
  flattened: Int,
): void {
  let bounded: Mask = false;
  if (TRACED) bounded = limitTracer(job.gas, leaves.mean, work.traces, work.courant);
  for (let face = 0; face < FACES && !MAGNETISED; face++)
    work.traces[face * TRACE_VALUES + SHOCK] = leaves.mean[NEAR_SHOCK];
  keepTraces(work.traces, scratchTraces(job), leaves.ranks, first);
  if (flattened === 0 && !anyLane(fallbacks.limited || fallbacks.firstOrder || bounded)) return;
  headerOf(job.heap, work.tile)[TROUBLED] |= LIMITED;
  const marks = marksOf(job.heap, work.tile);
  for (let lane = 0; lane < LANES; lane++) {
    if (leaves.ranks[lane] === NO_LEAF) continue;
    const cell = work.plan.cells[leaves.ranks[lane]];
    const limited = isSet(fallbacks.limited, lane) || ((flattened >> lane) & 1) === 1;
    marks[cell] = isSet(fallbacks.firstOrder, lane) ? FLAT : limited ? LIMITED : 0;
    if (isSet(bounded, lane)) marks[cell] |= LIMITED_TRACER;
  }
}

/** @inline */
function batchOf(job: Job, work: Work, leaves: Leaves): Batch {
  const root = recover(job.gas, invariantsOf(leaves.mean, 0)).root;
  const near = guessesNear(job.gas, leaves.mean, root);
  return {
    mean: leaves.mean,
    root,
    near,
    nodal: leaves.nodal,
    rates: work.rates,
    traces: work.traces,
  };
}

function predictRough(job: Job, work: Work, leaves: Leaves, first: Int): void {
  const batch = batchOf(job, work, leaves);
  const fallbacks = predict(job, batch, work.courant, leaves.mean[NEAR_SHOCK]);
  const predicted: Predicted = { batch, isSeries: false, series: work.rates };
  const flattened = hasBorder(job, work.tile, work.plan, leaves.ranks)
    ? serveFinerCells(job, work.tile, work.plan, leaves.ranks, predicted, work.childTiles)
    : 0;
  finishBatch(job, work, leaves, first, fallbacks, flattened);
}

function finishSmooth(job: Job, work: Work, leaves: Leaves, first: Int, series: Reals): void {
  let flattened = 0;
  if (hasBorder(job, work.tile, work.plan, leaves.ranks)) {
    const predicted: Predicted = { batch: batchOf(job, work, leaves), isSeries: true, series };
    flattened = serveFinerCells(job, work.tile, work.plan, leaves.ranks, predicted, work.childTiles);
  }
  finishBatch(job, work, leaves, first, { limited: false, firstOrder: false }, flattened);
}

function copyLane(from: Leaves, lane: Int, to: Leaves, place: Int): void {
  for (let i = 0; i <= NEAR_SHOCK; i++) setLane(to.mean, i, place, getLane(from.mean, i, lane));
  for (let i = 0; i < NODAL_VALUES; i++) setLane(to.nodal, i, place, getLane(from.nodal, i, lane));
}

/** Predicts the `count` waiting leaves. The spare lanes repeat the first, so that they cause no extra work. */
function predictWaiting(job: Job, work: Work, waiting: Leaves, count: Int): void {
  for (let lane = count; lane < LANES; lane++) {
    copyLane(waiting, 0, waiting, lane);
    waiting.ranks[lane] = NO_LEAF;
  }
  predictRough(job, work, waiting, SCATTERED);
}

export function predictLeaves(job: Job, tile: Int, plan: Plan, dt: Scalar): void {
  const header = headerOf(job.heap, tile);
  const courant = scalars(DIMENSIONS);
  for (let axis = 0; axis < DIMENSIONS; axis++) courant[axis] = dt / job.widths[3 * header[LEVEL] + axis];
  const childTiles = ints(MOST_CHILDREN);
  if (header[BORDER_LEAVES] > 0) listChildTiles(job, tile, childTiles);
  const rates = reals(RATE_VALUES);
  const traces = reals(FACES * TRACE_VALUES);
  const work: Work = { tile, plan, courant, childTiles, rates, traces };

  const ranks = ints(LANES);
  const mean = reals(NEAR_SHOCK + 1);
  const nodal = reals(NODAL_VALUES);
  const leaves: Leaves = { ranks, mean, nodal };
  const waitingRanks = ints(LANES);
  const waitingMean = reals(NEAR_SHOCK + 1);
  const waitingNodal = reals(NODAL_VALUES);
  const waiting: Leaves = { ranks: waitingRanks, mean: waitingMean, nodal: waitingNodal };
  let count = 0;

  const series = reals(MAGNETISED ? 1 : SERIES_VALUES);
  const sensing = !MAGNETISED && DIMENSIONS > 1 && job.flux !== HLL;
  startReconstruction(job, tile, plan.cells, plan.leaves);
  for (let first = 0; first < plan.leaves; first += LANES) {
    gatherMeans(job, tile, plan.cells, first, mean);
    mean[NEAR_SHOCK] = sensing ? senseShocks(job, plan.cells, first) : 0;
    reconstructBatch(job, plan.cells, first, nodal);
    let smooth: Mask = !MAGNETISED && job.series && mean[NEAR_SHOCK] === 0;
    if (!MAGNETISED && anyLane(smooth)) {
      // As a constant, `planar` leaves no branch in the inlined series.
      smooth =
        DIMENSIONS === 2 && job.planar
          ? expand(job.gas, true, nodal, courant, smooth, series, traces)
          : expand(job.gas, false, nodal, courant, smooth, series, traces);
    }
    const listed = Math.min(plan.leaves - first, LANES);
    const mixed = !MAGNETISED && anyLane(smooth);
    for (let lane = 0; lane < LANES; lane++)
      ranks[lane] = lane < listed && (isSet(smooth, lane) || !mixed) ? first + lane : NO_LEAF;
    if (mixed) finishSmooth(job, work, leaves, first, series);
    else predictRough(job, work, leaves, first);

    for (let lane = 0; lane < listed && mixed; lane++) {
      if (isSet(smooth, lane)) continue;
      copyLane(leaves, lane, waiting, count);
      waitingRanks[count] = first + lane;
      count = (count + 1) % LANES;
      if (count === 0) predictWaiting(job, work, waiting, LANES);
    }
  }
  if (count > 0) predictWaiting(job, work, waiting, count);
}
