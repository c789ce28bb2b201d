/** Between base steps: measure a tile's leaves, and keep a copy to write to disk or to go back to. */
import { DIMENSIONS, MAGNETISED, TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { laneOf, LANES, lanesBelow, load, reals, scatter, store } from '../kernel/lanes';
import type { Int, Real, Reals, Scalar } from '../kernel/lanes';
import { gatherMeans } from '../mesh/children';
import { gatherWholeHalo } from '../mesh/halo';
import { planOf } from '../mesh/plan';
import type { Plan } from '../mesh/plan';
import { haloIndex, haloStride, PITCH, scratchColumns, scratchHalo } from '../mesh/scratch';
import {
  CELLS,
  COUNTERS,
  DIVERGENCE_SQUARED,
  headerOf,
  LEAST_TRACER,
  LEVEL,
  localIndex,
  marksOf,
  MOST_TRACER,
  RATE,
  reportOf,
  stateOf,
  TILE,
  TOP_LORENTZ,
  TOP_SPEED,
  TOTALS,
  TRACER_COLUMNS,
  TROUBLED,
  VY_SQUARED,
} from '../mesh/tile';
import { primitiveOf, recover } from '../physics/recovery';
import { FIELD, invariantsOf, MASS, TRACER, VARIABLES } from '../physics/state';
import type { Gas } from '../physics/state';
import { along } from '../physics/vector';
import { crossingRate, largestLane, topSpeed } from './update';

function sumOfLanes(value: Real): Scalar {
  let sum: Scalar = 0;
  for (let lane = 0; lane < LANES; lane++) sum += laneOf(value, lane);
  return sum;
}

/** The sum over the leaves of the square of div B, by central differences. */
function divergenceSquared(job: Job, tile: Int, plan: Plan): Scalar {
  const level = headerOf(job.heap, tile)[LEVEL];
  const halo = scratchHalo(job);
  gatherWholeHalo(job, tile);
  let sum: Scalar = 0;
  for (let rank = 0; rank < plan.leaves; rank++) {
    let divergence: Scalar = 0;
    for (let axis = 0; axis < DIMENSIONS; axis++) {
      const at = haloIndex(plan.cells[rank]) + (FIELD + axis) * PITCH;
      divergence +=
        (halo[at + haloStride(axis)] - halo[at - haloStride(axis)]) / (2 * job.widths[3 * level + axis]);
    }
    sum += divergence * divergence;
  }
  return sum;
}

function surveyTracer(job: Job, tile: Int, plan: Plan): void {
  const report = reportOf(job.heap, tile);
  const state = stateOf(job.heap, tile);
  for (let x = 0; x < TILE; x++) report[TRACER_COLUMNS + x] = 0;
  for (let rank = 0; rank < plan.leaves; rank++) {
    const cell = plan.cells[rank];
    const fraction = state[TRACER * CELLS + cell] / state[MASS * CELLS + cell];
    report[LEAST_TRACER] = rank === 0 ? fraction : Math.min(report[LEAST_TRACER], fraction);
    report[MOST_TRACER] = rank === 0 ? fraction : Math.max(report[MOST_TRACER], fraction);
    report[TRACER_COLUMNS + localIndex(cell, 0)] += fraction;
  }
}

export function surveyTile(job: Job, tile: Int): void {
  const plan = planOf(job, tile);
  const level = headerOf(job.heap, tile)[LEVEL];
  const state = reals(VARIABLES);
  const totals = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) totals[v] = 0;
  let rate: Real = 0;
  let speed: Real = 0;
  let slowness: Real = 1;
  let vySquared: Real = 0;
  for (let first = 0; first < plan.leaves; first += LANES) {
    gatherMeans(job, tile, plan.cells, first, state);
    const listed = lanesBelow(plan.leaves - first);
    for (let v = 0; v < VARIABLES; v++) {
      store(plan.backup, v * plan.capacity + first, state[v]);
      totals[v] += listed ? state[v] : 0;
    }
    const root = recover(job.gas, invariantsOf(state, 0)).root;
    const gas = primitiveOf(job.gas, state, 0, root);
    rate = Math.max(rate, crossingRate(job, level, state, root));
    for (let axis = 0; axis < DIMENSIONS; axis++) speed = Math.max(speed, topSpeed(job, state, root, axis));
    slowness = Math.min(slowness, gas.slowness);
    vySquared += listed ? gas.v.y * gas.v.y : 0;
  }
  const report = reportOf(job.heap, tile);
  report[RATE] = largestLane(rate);
  report[TOP_SPEED] = largestLane(speed);
  report[TOP_LORENTZ] = largestLane(1 / Math.sqrt(slowness));
  report[VY_SQUARED] = sumOfLanes(vySquared);
  for (let v = 0; v < VARIABLES; v++) report[TOTALS + v] = sumOfLanes(totals[v]);
  if (MAGNETISED) report[DIVERGENCE_SQUARED] = divergenceSquared(job, tile, plan);
  if (TRACED) surveyTracer(job, tile, plan);
}

/** Takes the leaves back to the last survey, and forgets the abandoned step's trouble. */
export function restoreTile(job: Job, tile: Int): void {
  const plan = planOf(job, tile);
  const state = stateOf(job.heap, tile);
  for (let first = 0; first < plan.leaves; first += LANES) {
    for (let v = 0; v < VARIABLES; v++) {
      scatter(
        state,
        v * CELLS,
        plan.cells,
        first,
        plan.leaves - first,
        load(plan.backup, v * plan.capacity + first),
      );
    }
  }
  for (let rank = 0; rank < plan.leaves; rank++) marksOf(job.heap, tile)[plan.cells[rank]] = 0;
  for (let counter = 0; counter < COUNTERS; counter++) reportOf(job.heap, tile)[counter] = 0;
  headerOf(job.heap, tile)[TROUBLED] = 0;
}

/** Puts rho, vx, vy, vz, p and the tracer of the surveyed leaves in the scratch columns, `CELLS` apart. */
export function describeTile(job: Job, tile: Int): void {
  const plan = planOf(job, tile);
  const state = reals(VARIABLES);
  for (let first = 0; first < plan.leaves; first += LANES) {
    for (let v = 0; v < VARIABLES; v++) state[v] = load(plan.backup, v * plan.capacity + first);
    putPrimitives(job.gas, state, scratchColumns(job), first, CELLS);
  }
}

export function putPrimitives(eos: Gas, state: Reals, columns: Float64Array, at: Int, pitch: Int): void {
  const gas = primitiveOf(eos, state, 0, recover(eos, invariantsOf(state, 0)).root);
  store(columns, at, gas.rho);
  for (let axis = 0; axis < 3; axis++) store(columns, at + (1 + axis) * pitch, along(gas.v, axis));
  store(columns, at + 4 * pitch, gas.p);
  if (TRACED) store(columns, at + 5 * pitch, state[TRACER] / state[MASS]);
}
