/** Moves cell means between a level and the next finer one. */
import { DIMENSIONS, TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { gather, getLane, ints, isSet, LANES, quotient, reals, scalars } from '../kernel/lanes';
import type { Int, Ints, Mask, Real, Reals, Scalars } from '../kernel/lanes';
import { guessesNear, recover, recoverMany } from '../physics/recovery';
import { invariantsOf, MASS, TRACER, VARIABLES } from '../physics/state';
import { CHILD_ROWS, MOST_CHILDREN, NODAL_VALUES, sample, SAMPLE_VALUES } from '../scheme/nodes';
import { reconstructBatch, startReconstruction } from '../scheme/reconstruction';
import { FELL_TO_FIRST_ORDER } from '../stepping/trouble';
import { listChildren, listChildTiles } from './lookup';
import { childCount } from './plan';
import { listCells } from './planning';
import { scratchList } from './scratch';
import { CELLS, FIRST_ORDER_COUNT, FRESH, kindsOf, reportOf, scarsOf, stateOf } from './tile';

/** Pass this as `face` to sample the children themselves. */
export const NO_FACE = -2;

/** @inline */
export function gatherMeans(job: Job, tile: Int, cells: Uint16Array, first: Int, mean: Reals): void {
  const state = stateOf(job.heap, tile);
  for (let v = 0; v < VARIABLES; v++) mean[v] = gather(state, v * CELLS, cells, first);
}

/** The means of a polynomial over the children, or over their faces on one face of the cell. */
export function sampleChildren(job: Job, nodal: Reals, mean: Reals, face: Int, children: Reals): void {
  const firstRows = ints(DIMENSIONS);
  const counts = ints(DIMENSIONS);
  let count = 1;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    firstRows[axis] = axis === face >> 1 ? face & 1 : CHILD_ROWS;
    counts[axis] = axis === face >> 1 ? 1 : job.factor;
    count *= counts[axis];
  }
  // Sampling only the departure from the mean keeps a uniform gas exactly uniform.
  const departure = reals(NODAL_VALUES);
  for (let i = 0; i < NODAL_VALUES; i += VARIABLES) {
    for (let v = 0; v < VARIABLES; v++) departure[i + v] = nodal[i + v] - mean[v];
  }
  sample(job.sampling, departure, firstRows, counts, children);
  for (let i = 0; i < count * VARIABLES; i += VARIABLES) {
    for (let v = 0; v < VARIABLES; v++) children[i + v] += mean[v];
  }
}

/** Writes one lane of `children` into the children of a cell. */
export function putChildren(job: Job, childTiles: Ints, cell: Int, children: Reals, lane: Int): void {
  const covering = ints(MOST_CHILDREN);
  const cells = ints(MOST_CHILDREN);
  listChildren(job, cell, covering, cells);
  const count = childCount(job);
  for (let child = 0; child < count; child++) {
    const state = stateOf(job.heap, childTiles[covering[child]]);
    for (let v = 0; v < VARIABLES; v++)
      state[v * CELLS + cells[child]] = getLane(children, child * VARIABLES + v, lane);
  }
}

function scarChildren(job: Job, childTiles: Ints, cell: Int, scar: Int): void {
  const covering = ints(MOST_CHILDREN);
  const cells = ints(MOST_CHILDREN);
  listChildren(job, cell, covering, cells);
  for (let child = 0; child < childCount(job); child++)
    scarsOf(job.heap, childTiles[covering[child]])[cells[child]] = scar;
}

/** Draws the children's tracer towards the mother's until it is within [0, 1]. Its total stays. */
function boundTracer(mean: Reals, children: Reals, count: Int): void {
  const fraction = mean[TRACER] / mean[MASS];
  let share: Real = 1;
  for (let at = 0; at < count * VARIABLES; at += VARIABLES) {
    const departure = children[at + TRACER] / children[at + MASS] - fraction;
    const room = Math.max(departure > 0 ? 1 - fraction : fraction, 0);
    share = Math.abs(departure) > room ? Math.min(share, room / Math.abs(departure)) : share;
  }
  for (let at = 0; at < count * VARIABLES; at += VARIABLES) {
    const even = fraction * children[at + MASS];
    children[at + TRACER] = even + share * (children[at + TRACER] - even);
  }
}

/** Where any child is unphysical, all take the mother's mean. Tells in which lanes that happened. */
function keepPhysical(job: Job, mean: Reals, children: Reals): Mask {
  const count = childCount(job);
  const roots = reals(MOST_CHILDREN);
  const near = guessesNear(job.gas, mean, recover(job.gas, invariantsOf(mean, 0)).root);
  const physical = recoverMany(job.gas, near, children, count, roots, true);
  for (let i = 0; i < count * VARIABLES; i++) children[i] = physical ? children[i] : mean[i % VARIABLES];
  if (TRACED) boundTracer(mean, children, count);
  return !physical;
}

/** Fills the children of the cells that have any of the given kinds from their WENO polynomials. */
export function prolong(job: Job, tile: Int, wanted: Int): void {
  const cells = scratchList(job);
  const count = listCells(job, tile, wanted, cells);
  if (count === 0) return;
  const childTiles = ints(MOST_CHILDREN);
  listChildTiles(job, tile, childTiles);
  startReconstruction(job, tile, cells, count);
  const nodal = reals(NODAL_VALUES);
  const mean = reals(VARIABLES);
  const children = reals(SAMPLE_VALUES);
  for (let first = 0; first < count; first += LANES) {
    reconstructBatch(job, cells, first, nodal);
    gatherMeans(job, tile, cells, first, mean);
    sampleChildren(job, nodal, mean, NO_FACE, children);
    const flattened = keepPhysical(job, mean, children);
    for (let lane = 0; lane < LANES && first + lane < count; lane++) {
      const cell = cells[first + lane];
      putChildren(job, childTiles, cell, children, lane);
      const fresh = (kindsOf(job.heap, tile)[cell] & FRESH) !== 0;
      if (!fresh) continue;
      const fell = isSet(flattened, lane);
      if (fell) reportOf(job.heap, tile)[FIRST_ORDER_COUNT] += 1;
      scarChildren(job, childTiles, cell, scarsOf(job.heap, tile)[cell] | (fell ? FELL_TO_FIRST_ORDER : 0));
    }
  }
}

/**
 * Averages `factor^DIMENSIONS` states into the first. It folds one axis at a time and pairs mirror images, so
 * that a mirrored flow rounds alike, and equal states give exactly that state.
 */
export function averageStates(job: Job, states: Scalars): void {
  const last = (job.factor - 1) * VARIABLES;
  let lines = childCount(job);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    lines = quotient(lines, job.factor);
    for (let line = 0; line < lines; line++) {
      for (let v = 0; v < VARIABLES; v++) {
        const at = line * job.factor * VARIABLES + v;
        const outer = 0.5 * (states[at] + states[at + last]);
        const inner = 0.5 * (states[at + VARIABLES] + states[at + last - VARIABLES]);
        states[line * VARIABLES + v] = outer + (inner - outer) * (1 - 2 / job.factor);
      }
    }
  }
}

/** Makes the mothers that have any of the given kinds the mean of their children. */
export function restrict(job: Job, tile: Int, wanted: Int): void {
  const mothers = scratchList(job);
  const count = listCells(job, tile, wanted, mothers);
  if (count === 0) return;
  const childTiles = ints(MOST_CHILDREN);
  listChildTiles(job, tile, childTiles);
  const state = stateOf(job.heap, tile);
  const covering = ints(MOST_CHILDREN);
  const cells = ints(MOST_CHILDREN);
  const states = scalars(MOST_CHILDREN * VARIABLES);
  const children = childCount(job);
  for (let n = 0; n < count; n++) {
    listChildren(job, mothers[n], covering, cells);
    let scar = 0;
    for (let child = 0; child < children; child++) {
      scar |= scarsOf(job.heap, childTiles[covering[child]])[cells[child]];
      const source = stateOf(job.heap, childTiles[covering[child]]);
      for (let v = 0; v < VARIABLES; v++) states[child * VARIABLES + v] = source[v * CELLS + cells[child]];
    }
    scarsOf(job.heap, tile)[mothers[n]] = scar;
    averageStates(job, states);
    for (let v = 0; v < VARIABLES; v++) state[v * CELLS + mothers[n]] = states[v];
  }
}
