/** Takes cell means from a level to the next finer one. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, ORDER, TRACED } from '../core/constants';
import { anyLane, asNumbers, gather, ints, isSet, LANES, reals } from '../core/lanes';
import type { Int, Ints, Mask, Real, Reals } from '../core/lanes';
import { FELL_TO_FIRST_ORDER } from '../mesh/fallbacks';
import { childOf, listChildTiles } from '../mesh/lookup';
import { childCount } from '../mesh/plan';
import { listCells } from '../mesh/planning';
import { gatherPrimitives } from '../mesh/primitive-halo';
import { scratchList } from '../mesh/scratch';
import {
  CELLS,
  FIRST_ORDER_COUNT,
  LIMITED_COUNT,
  FRESH,
  kindsOf,
  reportOf,
  fallbackFlagsOf,
  stateOf,
} from '../mesh/tile';
import { guessesNear, recover, recoverMany } from '../physics/recovery';
import { invariantsOf, MASS, TRACER, VARIABLES } from '../physics/state';
import { CHILD_ROWS, MOST_CHILDREN, NODAL_VALUES, sample, SAMPLE_VALUES } from '../scheme/nodes';
import { PARABOLA_VALUES } from '../scheme/parabola';
import { putChildStates } from '../scheme/parabola-sampling';
import { STENCIL_VALUES } from '../scheme/stencil';
import { reconstructPrimitives } from './primitive-reconstruction';
import { readStencils } from './read-stencils';
import { reconstructBatch, startReconstruction } from './reconstruction';

/** Pass this as `face` to sample the children themselves. */
export const NO_FACE = -2;

/** @inline */
export function gatherMeans(args: KernelArgs, tile: Int, cells: Uint16Array, first: Int, mean: Reals): void {
  const state = stateOf(args.heap, tile);
  for (let v = 0; v < VARIABLES; v++) mean[v] = gather(state, v * CELLS, cells, first);
}

/** The means of a polynomial over the children, or over their faces on one face of the cell. */
export function sampleChildren(
  args: KernelArgs,
  nodal: Reals,
  mean: Reals,
  face: Int,
  children: Reals,
): void {
  const firstRows = ints(DIMENSIONS);
  const counts = ints(DIMENSIONS);
  let count = 1;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    firstRows[axis] = axis === face >> 1 ? face & 1 : CHILD_ROWS;
    counts[axis] = axis === face >> 1 ? 1 : args.factor;
    count *= counts[axis];
  }
  // Sampling only the departure from the mean keeps a uniform gas exactly uniform.
  const departure = reals(NODAL_VALUES);
  for (let i = 0; i < NODAL_VALUES; i += VARIABLES) {
    for (let v = 0; v < VARIABLES; v++) departure[i + v] = nodal[i + v] - mean[v];
  }
  sample(args.sampling, departure, firstRows, counts, children);
  for (let i = 0; i < count * VARIABLES; i += VARIABLES) {
    for (let v = 0; v < VARIABLES; v++) children[i + v] += mean[v];
  }
}

/** @inline */
function writeChildren(
  args: KernelArgs,
  factor: Int,
  tiles: Ints,
  cell: Int,
  values: Float64Array,
  at: Int,
  stride: Int,
): void {
  for (let n = 0; n < factor ** DIMENSIONS; n++) {
    const child = childOf(factor, cell, n);
    const state = stateOf(args.heap, tiles[child.covering]);
    for (let v = 0; v < VARIABLES; v++)
      state[v * CELLS + child.cell] = values[at + (n * VARIABLES + v) * stride];
  }
}

/** Gives each child of a cell a state from `values`, which are `stride` apart from `at`. */
export function putChildren(
  args: KernelArgs,
  childTiles: Ints,
  cell: Int,
  values: Float64Array,
  at: Int,
  stride: Int,
): void {
  if (args.factor === 2) writeChildren(args, 2, childTiles, cell, values, at, stride);
  else if (args.factor === 3) writeChildren(args, 3, childTiles, cell, values, at, stride);
  else writeChildren(args, 4, childTiles, cell, values, at, stride);
}

function flagChildren(args: KernelArgs, childTiles: Ints, cell: Int, flags: Int): void {
  for (let n = 0; n < childCount(args); n++) {
    const child = childOf(args.factor, cell, n);
    fallbackFlagsOf(args.heap, childTiles[child.covering])[child.cell] = flags;
  }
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
function keepPhysical(args: KernelArgs, mean: Reals, children: Reals): Mask {
  const count = childCount(args);
  const roots = reals(MOST_CHILDREN);
  const near = guessesNear(args.eos, mean, recover(args.eos, invariantsOf(args.eos, mean, 0)).root);
  const physical = recoverMany(args.eos, near, children, count, roots, true);
  for (let i = 0; i < count * VARIABLES && anyLane(!physical); i++)
    children[i] = physical ? children[i] : mean[i % VARIABLES];
  if (TRACED) boundTracer(mean, children, count);
  return !physical;
}

/** Tells in which lanes the polynomial was scaled to keep the children physical. @inline */
function reconstructChildren(
  args: KernelArgs,
  cells: Uint16Array,
  first: Int,
  mean: Reals,
  children: Reals,
): Mask {
  if (ORDER === 3 && args.primitive) {
    const stencil = reals(STENCIL_VALUES);
    const own = reals(VARIABLES);
    const terms = reals(PARABOLA_VALUES);
    const parabola = reconstructPrimitives(
      args,
      stencil,
      readStencils(args, cells, first, stencil),
      own,
      terms,
    );
    return putChildStates(args.eos, parabola, mean, args.factor, args.termSampling, children);
  }
  const nodal = reals(NODAL_VALUES);
  reconstructBatch(args, cells, first, nodal);
  sampleChildren(args, nodal, mean, NO_FACE, children);
  return false;
}

/** Fills the children of the cells that have any of the given kinds from their WENO polynomials. */
export function prolong(args: KernelArgs, tile: Int, wanted: Int): void {
  const cells = scratchList(args);
  const count = listCells(args, tile, wanted, cells);
  if (count === 0) return;
  const childTiles = ints(MOST_CHILDREN);
  listChildTiles(args, tile, childTiles);
  if (ORDER === 3 && args.primitive) gatherPrimitives(args, tile, cells, count);
  else startReconstruction(args, tile, cells, count);
  const mean = reals(VARIABLES);
  const children = reals(SAMPLE_VALUES);
  for (let first = 0; first < count; first += LANES) {
    gatherMeans(args, tile, cells, first, mean);
    const scaled = reconstructChildren(args, cells, first, mean, children);
    const flattened = keepPhysical(args, mean, children);
    for (let lane = 0; lane < LANES && first + lane < count; lane++) {
      const cell = cells[first + lane];
      putChildren(args, childTiles, cell, asNumbers(children), lane, LANES);
      const fresh = (kindsOf(args.heap, tile)[cell] & FRESH) !== 0;
      if (!fresh) continue;
      const fell = isSet(flattened, lane);
      if (fell) reportOf(args.heap, tile)[FIRST_ORDER_COUNT] += 1;
      else if (isSet(scaled, lane)) reportOf(args.heap, tile)[LIMITED_COUNT] += 1;
      flagChildren(
        args,
        childTiles,
        cell,
        fallbackFlagsOf(args.heap, tile)[cell] | (fell ? FELL_TO_FIRST_ORDER : 0),
      );
    }
  }
}
