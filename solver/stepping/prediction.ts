/** The first half of a tile's step: reconstruct, predict, and find the fluxes between its own leaves. */
import { DIMENSIONS } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { doublesAt, gather, LANES, load, reals, store } from '../kernel/lanes';
import type { Int, Reals, Scalar } from '../kernel/lanes';
import { planOf } from '../mesh/plan';
import type { Plan } from '../mesh/plan';
import { scratchTraces, TRACE_PITCH } from '../mesh/scratch';
import { rotated, VARIABLES } from '../physics/state';
import { TRACE_VALUES } from '../riemann/face';
import { numericalFlux } from '../riemann/numerical-flux';
import { FACES } from '../scheme/traces';
import { predictLeaves } from './leaf-prediction';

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
