/** The fluxes through a tile's edges: to other tiles, to other levels, and to the boundaries. */
import { INFLOW } from '../kernel/choices';
import { TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { doublesAt, getLane, ints, LANES, quotient, reals, scalars, setLane } from '../kernel/lanes';
import type { Int, Ints, Reals, Scalar } from '../kernel/lanes';
import { averageStates } from '../mesh/children';
import { flipsAt } from '../mesh/halo';
import { across, cellAt, parentOf, positionOf, tileAt } from '../mesh/lookup';
import {
  childCount,
  COARSER,
  EDGE_FIELDS,
  EDGE_KEY,
  EDGE_SLOT,
  FINER,
  LINK_ADDRESS,
  LINK_OFFSET,
  OUTER_VALUES,
  SAME_LEVEL,
  subfaceCount,
} from '../mesh/plan';
import type { Plan } from '../mesh/plan';
import { CELLS, headerOf, LEVEL, stateOf } from '../mesh/tile';
import { MASS, rotated, TRACER, VARIABLES } from '../physics/state';
import { EXCESS, ROOT, TRACE_VALUES } from '../riemann/face';
import { MOST_CHILDREN } from '../scheme/nodes';
import { solveFaces } from './prediction';

export interface Edge {
  face: Int;
  rank: Int;
  slot: Int;
  behind: Int;
  /** The state behind the edge is `link[offset]` onwards. */
  link: Float64Array;
  offset: Int;
}

/** `step` counts the steps of this level within the step of the coarser one. @inline */
export function edgeOf(job: Job, plan: Plan, edge: Int, step: Int): Edge {
  const at = edge * EDGE_FIELDS;
  const behind = plan.edges[at + EDGE_SLOT] & 3;
  return {
    face: quotient(plan.edges[at + EDGE_KEY], CELLS),
    rank: plan.edges[at + EDGE_KEY] & (CELLS - 1),
    slot: plan.edges[at + EDGE_SLOT] >> 2,
    behind,
    link: doublesAt(job.heap, plan.edges[at + LINK_ADDRESS]),
    offset: plan.edges[at + LINK_OFFSET] + (behind === COARSER ? step * subfaceCount(job) * OUTER_VALUES : 0),
  };
}

/** Puts the trace from behind an edge into a lane, given the tile's own at `own[at]`. @inline */
function putOtherTrace(job: Job, edge: Edge, own: Float64Array, at: Int, other: Reals, lane: Int): void {
  const axis = edge.face >> 1;
  if (edge.behind === SAME_LEVEL) {
    for (let i = 0; i < TRACE_VALUES; i++) setLane(other, i, lane, edge.link[edge.offset + i]);
  } else if (edge.behind === COARSER || job.boundaries[edge.face] === INFLOW) {
    // The excess is smooth across a level border, so the fine side's serves for both.
    for (let v = 0; v < VARIABLES; v++) {
      setLane(other, v, lane, edge.link[edge.offset + rotated(v, axis)]);
      setLane(other, EXCESS + v, lane, edge.behind === COARSER ? own[at + EXCESS + v] : 0);
    }
    setLane(other, ROOT, lane, edge.link[edge.offset + VARIABLES]);
    for (let i = ROOT + 1; i < TRACE_VALUES; i++) setLane(other, i, lane, 0);
  } else {
    const flips = flipsAt(job, edge.face);
    for (let v = 0; v < VARIABLES; v++) {
      const sign: Scalar = ((flips >> rotated(v, axis)) & 1) === 1 ? -1 : 1;
      setLane(other, v, lane, sign * own[at + v]);
      setLane(other, EXCESS + v, lane, (flips === 0 ? 1 : -sign) * own[at + EXCESS + v]);
    }
    for (let i = ROOT; i < TRACE_VALUES; i++) setLane(other, i, lane, own[at + i]);
  }
}

/** A coarse leaf takes the mean of the fluxes that the finer cells used, over their faces and steps. */
function takeFineFluxes(job: Job, plan: Plan, edge: Edge): void {
  const fluxes = scalars(MOST_CHILDREN * VARIABLES);
  const count = childCount(job);
  for (let n = 0; n < count; n++) {
    for (let v = 0; v < VARIABLES; v++)
      fluxes[n * VARIABLES + v] = edge.link[edge.offset + n * OUTER_VALUES + v];
  }
  averageStates(job, fluxes);
  for (let v = 0; v < VARIABLES; v++) plan.fluxes[v * plan.slots + edge.slot] = fluxes[v];
}

/** How far towards its bounds the tracer that leaves a coarse leaf may differ from the leaf's mean. */
const TRACER_LEEWAY = 0.25;

/**
 * A coarse leaf cannot take back what finer cells drew from it. This limit keeps its tracer within [0, 1] as
 * long as it loses no more than four fifths of its mass in a step.
 */
function limitCoarseTracer(job: Job, tile: Int, plan: Plan, edge: Edge): void {
  const mass = plan.fluxes[MASS * plan.slots + edge.slot];
  if ((edge.face & 1) === 0 ? mass <= 0 : mass >= 0) return;
  const header = headerOf(job.heap, tile);
  const leaf = parentOf(
    job,
    across(job, header[LEVEL], positionOf(header, plan.cells[edge.rank]), edge.face),
  );
  const state = stateOf(job.heap, tileAt(job, header[LEVEL] - 1, leaf));
  const mean = state[TRACER * CELLS + cellAt(leaf)] / state[MASS * CELLS + cellAt(leaf)];
  const carried = plan.fluxes[TRACER * plan.slots + edge.slot] / mass;
  const limited = Math.min(Math.max(carried, mean - TRACER_LEEWAY * (1 - mean)), mean + TRACER_LEEWAY * mean);
  if (limited !== carried) plan.fluxes[TRACER * plan.slots + edge.slot] = limited * mass;
}

/** Solves a batch of edges that all have the same face. @inline */
function solveBatch(job: Job, tile: Int, plan: Plan, step: Int, edges: Ints, count: Int): void {
  const traces = doublesAt(job.heap, plan.traces);
  const own = reals(TRACE_VALUES);
  const other = reals(TRACE_VALUES);
  const flux = reals(VARIABLES);
  for (let lane = 0; lane !== LANES; lane++) {
    const edge = edges[Math.min(lane, count - 1)];
    for (let i = 0; i < TRACE_VALUES; i++) setLane(own, i, lane, traces[edge * TRACE_VALUES + i]);
    putOtherTrace(job, edgeOf(job, plan, edge, step), traces, edge * TRACE_VALUES, other, lane);
  }
  const face = edgeOf(job, plan, edges[0], step).face;
  solveFaces(job, job.flux, (face & 1) === 1 ? own : other, (face & 1) === 1 ? other : own, flux);
  for (let lane = 0; lane !== count; lane++) {
    const edge = edgeOf(job, plan, edges[lane], step);
    for (let v = 0; v < VARIABLES; v++)
      plan.fluxes[rotated(v, face >> 1) * plan.slots + edge.slot] = getLane(flux, v, lane);
    if (TRACED && edge.behind === COARSER) limitCoarseTracer(job, tile, plan, edge);
  }
}

export function solveEdges(job: Job, tile: Int, plan: Plan, step: Int): void {
  const waiting = ints(LANES);
  let count = 0;
  for (let n = 0; n < plan.edgeCount; n++) {
    const edge = edgeOf(job, plan, n, step);
    if (edge.behind === FINER) takeFineFluxes(job, plan, edge);
    else {
      waiting[count] = n;
      count++;
    }
    const lastOfFace = n + 1 === plan.edgeCount || edgeOf(job, plan, n + 1, step).face !== edge.face;
    if (count === LANES || (count > 0 && lastOfFace)) {
      solveBatch(job, tile, plan, step, waiting, count);
      count = 0;
    }
  }
}

/** Leaves each flux to a coarser leaf where that leaf will look for it. */
export function handFluxesDown(job: Job, plan: Plan, step: Int): void {
  for (let n = 0; n < plan.edgeCount; n++) {
    if ((plan.edges[n * EDGE_FIELDS + EDGE_SLOT] & 3) !== COARSER) continue;
    const edge = edgeOf(job, plan, n, step);
    for (let v = 0; v < VARIABLES; v++) edge.link[edge.offset + v] = plan.fluxes[v * plan.slots + edge.slot];
  }
}
