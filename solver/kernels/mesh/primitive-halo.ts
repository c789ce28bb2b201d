/** Fills the halo with primitive variables, as far as the stencils of the listed cells reach. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, MAGNETISED, TRACED } from '../core/constants';
import { ints, LANES, lanesBelow, load, quotient, reals, store } from '../core/lanes';
import type { Int, Ints, Mask, Real, Reals } from '../core/lanes';
import { comovingFieldSquared } from '../physics/equations';
import { DENSITY, FOUR_VELOCITY, PRESSURE } from '../physics/primitive-state';
import { primitiveOf, recoverAfresh } from '../physics/recovery';
import { ENERGY, MASS, TRACER, VARIABLES } from '../physics/state';
import { along } from '../physics/vector';
import { DEGREE } from '../scheme/weno';
import { gatherHalo } from './halo';
import { PITCH, ROW_VALUES, rowOf, ROWS, ROWS_Y, scratchHalo } from './scratch';
import { TILE } from './tile';

/** Where a row keeps the pressure of gas and field together. */
export const TOTAL_PRESSURE_ROW = MAGNETISED ? VARIABLES : PRESSURE;
/** So many vectors are recovered together, so that their divisions overlap. */
const GROUP = 8;

/** Widens the places, from `starts` up to `ends`, that a row needs. @inline */
function widen(starts: Ints, ends: Ints, row: Int, start: Int, end: Int): void {
  starts[row] = Math.min(starts[row], start);
  ends[row] = Math.max(ends[row], end);
}

/** A stencil is five cells along each axis, and the four corners in each plane. */
function findReach(cells: Uint16Array, count: Int, starts: Ints, ends: Ints): void {
  for (let row = 0; row < ROWS; row++) {
    starts[row] = PITCH;
    ends[row] = 0;
  }
  let n = 0;
  while (n < count) {
    const first = cells[n];
    while (n < count && (cells[n] ^ first) < TILE) n++;
    const row = rowOf(first);
    const start = DEGREE + (first & (TILE - 1));
    const end = DEGREE + (cells[n - 1] & (TILE - 1)) + 1;
    widen(starts, ends, row, start - DEGREE, end + DEGREE);
    for (let side = -1; side <= 1; side += 2) {
      for (let axis = 1; axis < DIMENSIONS; axis++) {
        const step = side * (axis === 1 ? 1 : ROWS_Y);
        widen(starts, ends, row + step, start - 1, end + 1);
        widen(starts, ends, row + DEGREE * step, start, end);
      }
      if (DIMENSIONS < 3) continue;
      widen(starts, ends, row + side - ROWS_Y, start, end);
      widen(starts, ends, row + side + ROWS_Y, start, end);
    }
  }
}

/** A virtual cell can be unphysical. A gas at rest with no pressure then stands in for it. @inline */
function putPrimitives(args: KernelArgs, states: Reals, at: Int, root: Real, to: Int): void {
  const halo = scratchHalo(args);
  const physical: Mask = root > 0;
  const gas = primitiveOf(args.eos, states, at, physical ? root : states[at + ENERGY]);
  const contraction = Math.sqrt(gas.inverseLorentzSquared);
  const lorentz = 1 / contraction;
  const rho = physical ? states[at + MASS] * contraction : Math.abs(states[at + MASS]);
  store(halo, to + DENSITY * PITCH, rho);
  for (let axis = 0; axis < 3; axis++)
    store(halo, to + (FOUR_VELOCITY + axis) * PITCH, physical ? lorentz * along(gas.v, axis) : 0);
  store(halo, to + PRESSURE * PITCH, physical ? gas.p : 0);
  if (TRACED) store(halo, to + TRACER * PITCH, physical ? states[at + TRACER] * contraction : 0);
  if (!MAGNETISED) return;
  const total = gas.p + 0.5 * comovingFieldSquared(states, at, gas);
  store(halo, to + TOTAL_PRESSURE_ROW * PITCH, physical ? total : 0);
}

/** Turns the vectors at `places` into primitive variables. Only the first `lengths` lanes of each matter. */
function recoverVectors(args: KernelArgs, places: Ints, lengths: Ints, count: Int): void {
  const halo = scratchHalo(args);
  const states = reals(GROUP * VARIABLES);
  const roots = reals(GROUP);
  for (let n = 0; n < count; n++) {
    for (let v = 0; v < VARIABLES; v++) states[n * VARIABLES + v] = load(halo, places[n] + v * PITCH);
    states[n * VARIABLES + MASS] = lanesBelow(lengths[n]) ? states[n * VARIABLES + MASS] : 0;
  }
  recoverAfresh(args.eos, states, count, roots);
  for (let n = 0; n < count; n++) putPrimitives(args, states, n * VARIABLES, roots[n], places[n]);
}

export function gatherPrimitives(args: KernelArgs, tile: Int, cells: Uint16Array, count: Int): void {
  const starts = ints(ROWS);
  const ends = ints(ROWS);
  findReach(cells, count, starts, ends);
  for (let row = 0; row < ROWS; row++) {
    // A row's last vector must not run into the next variable.
    const span = quotient(Math.max(ends[row] - starts[row], 0) + LANES - 1, LANES) * LANES;
    starts[row] = Math.min(starts[row], PITCH - span);
  }
  gatherHalo(args, tile, starts, ends);
  const places = ints(GROUP);
  const lengths = ints(GROUP);
  let waiting = 0;
  for (let row = 0; row < ROWS; row++) {
    if (ends[row] === 0) continue;
    for (let x = starts[row]; x < ends[row]; x += LANES) {
      places[waiting] = row * ROW_VALUES + x;
      lengths[waiting] = ends[row] - x;
      waiting = (waiting + 1) % GROUP;
      if (waiting === 0) recoverVectors(args, places, lengths, GROUP);
    }
  }
  if (waiting > 0) recoverVectors(args, places, lengths, waiting);
}
