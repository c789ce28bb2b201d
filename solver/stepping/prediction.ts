/** The first half of a tile's step: reconstruct, predict, and find the fluxes between its own leaves. */
import { HLL } from '../kernel/choices';
import { DIMENSIONS, MAGNETISED, TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { anyLane, doublesAt, gather, ints, isSet, LANES, load, reals, scalars, store } from '../kernel/lanes';
import type { Int, Mask, Reals, Scalar } from '../kernel/lanes';
import { gatherMeans } from '../mesh/children';
import { listChildTiles } from '../mesh/lookup';
import { planOf } from '../mesh/plan';
import type { Plan } from '../mesh/plan';
import { scratchTraces, TRACE_PITCH } from '../mesh/scratch';
import { BORDER_LEAVES, headerOf, LEVEL, marksOf, TROUBLED } from '../mesh/tile';
import { guessesNear, recover } from '../physics/recovery';
import { invariantsOf, rotated, VARIABLES } from '../physics/state';
import { EXCESS, ROOT, TRACE_VALUES } from '../riemann/face';
import { numericalFlux } from '../riemann/numerical-flux';
import { senseShocks } from '../riemann/shock-sensor';
import { MOST_CHILDREN, NODAL_VALUES } from '../scheme/nodes';
import { FACES, predict, RATE_VALUES } from '../scheme/predictor';
import type { Batch } from '../scheme/predictor';
import { reconstructBatch, startReconstruction } from '../scheme/reconstruction';
import { limitTracer } from '../scheme/tracer-limiter';
import { serveFinerCells } from './level-border';
import { FLAT, LIMITED, LIMITED_TRACER } from './trouble';

/** Traces are kept in the frame of their face, whose normal is the first axis. @inline */
function keepTraces(traces: Reals, kept: Float64Array, first: Int): void {
  for (let face = 0; face < FACES; face++) {
    const at = face * TRACE_VALUES;
    for (let v = 0; v < VARIABLES; v++) {
      store(kept, (at + v) * TRACE_PITCH + first, traces[at + rotated(v, face >> 1)]);
      store(kept, (at + EXCESS + v) * TRACE_PITCH + first, traces[at + EXCESS + rotated(v, face >> 1)]);
    }
    for (let i = ROOT; i < TRACE_VALUES; i++) store(kept, (at + i) * TRACE_PITCH + first, traces[at + i]);
  }
}

function predictLeaves(job: Job, tile: Int, plan: Plan, dt: Scalar): void {
  const header = headerOf(job.heap, tile);
  const marks = marksOf(job.heap, tile);
  const courant = scalars(DIMENSIONS);
  for (let axis = 0; axis < DIMENSIONS; axis++) courant[axis] = dt / job.widths[3 * header[LEVEL] + axis];
  const childTiles = ints(MOST_CHILDREN);
  const hasBorders = header[BORDER_LEAVES] > 0;
  if (hasBorders) listChildTiles(job, tile, childTiles);

  const mean = reals(VARIABLES);
  const nodal = reals(NODAL_VALUES);
  const rates = reals(RATE_VALUES);
  const traces = reals(FACES * TRACE_VALUES);
  startReconstruction(job, tile, plan.cells, plan.leaves);
  for (let first = 0; first < plan.leaves; first += LANES) {
    gatherMeans(job, tile, plan.cells, first, mean);
    const root = recover(job.gas, invariantsOf(mean, 0)).root;
    const batch: Batch = { mean, root, near: guessesNear(job.gas, mean, root), nodal, rates, traces };
    reconstructBatch(job, plan.cells, first, nodal);
    const sensing = !MAGNETISED && DIMENSIONS > 1 && job.flux !== HLL;
    const shock = sensing ? senseShocks(job, plan.cells, first) : 0;
    const fallbacks = predict(job, batch, courant, shock);
    let bounded: Mask = false;
    if (TRACED) bounded = limitTracer(job.gas, mean, traces, courant);
    keepTraces(traces, scratchTraces(job), first);
    const flattened = hasBorders ? serveFinerCells(job, tile, plan, first, batch, childTiles) : 0;
    if (flattened === 0 && !anyLane(fallbacks.limited || fallbacks.firstOrder || bounded)) continue;
    header[TROUBLED] |= LIMITED;
    for (let lane = 0; lane < LANES && first + lane < plan.leaves; lane++) {
      const limited = isSet(fallbacks.limited, lane) || ((flattened >> lane) & 1) === 1;
      marks[plan.cells[first + lane]] = isSet(fallbacks.firstOrder, lane) ? FLAT : limited ? LIMITED : 0;
      if (isSet(bounded, lane)) marks[plan.cells[first + lane]] |= LIMITED_TRACER;
    }
  }
}

/** One function solves every face, so that the two tiles beside an edge get the same flux to the bit. */
export function solveFaces(job: Job, kind: Int, left: Reals, right: Reals, flux: Reals): void {
  numericalFlux(job.gas, kind, left, right, flux);
}

/** Every leaf's lower faces. At an edge the result means nothing, and is replaced later. @inline */
function solveInnerFaces(job: Job, plan: Plan, axis: Int): void {
  const traces = scratchTraces(job);
  const left = reals(TRACE_VALUES);
  const right = reals(TRACE_VALUES);
  const flux = reals(VARIABLES);
  for (let first = 0; first < plan.leaves; first += LANES) {
    const slot = axis * plan.capacity + first;
    let inner = false;
    for (let lane = 0; lane < LANES; lane++) inner ||= plan.below[slot + lane] < first + lane;
    if (!inner) continue;
    for (let i = 0; i < TRACE_VALUES; i++) {
      left[i] = gather(traces, ((2 * axis + 1) * TRACE_VALUES + i) * TRACE_PITCH, plan.below, slot);
      right[i] = load(traces, (2 * axis * TRACE_VALUES + i) * TRACE_PITCH + first);
    }
    solveFaces(job, job.flux, left, right, flux);
    for (let v = 0; v < VARIABLES; v++) store(plan.fluxes, rotated(v, axis) * plan.slots + slot, flux[v]);
  }
}

/** @inline */
function keepEdgeTraces(job: Job, plan: Plan): void {
  const traces = scratchTraces(job);
  const kept = doublesAt(job.heap, plan.traces);
  for (let face = 0; face !== FACES; face++) {
    // A face's last vector runs into the next face's edges, which are written after it.
    for (let edge = plan.faceStarts[face]; edge < plan.faceStarts[face + 1]; edge += LANES) {
      for (let i = 0; i < TRACE_VALUES; i++) {
        store(
          kept,
          i * plan.tracePitch + edge,
          gather(traces, (face * TRACE_VALUES + i) * TRACE_PITCH, plan.edgeRanks, edge),
        );
      }
    }
  }
}

export function predictTile(job: Job, tile: Int, dt: Scalar): void {
  const plan = planOf(job, tile);
  predictLeaves(job, tile, plan, dt);
  for (let axis = 0; axis < DIMENSIONS; axis++) solveInnerFaces(job, plan, axis);
  keepEdgeTraces(job, plan);
}
