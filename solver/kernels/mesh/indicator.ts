/** Löhner's refinement indicator (section 3.4 of the paper), and the marks that it leads to. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, TRACED } from '../core/constants';
import { getLane, LANES, load, quotient, reals, store } from '../core/lanes';
import type { Int, Real, Reals, Scalar } from '../core/lanes';
import { putPrimitives } from '../physics/primitives';
import { ENERGY, FIELD, MASS, TRACER, VARIABLES } from '../physics/state';
import { DEGREE } from '../scheme/weno';
import { gatherWholeHalo } from './halo';
import { indexAlong, positionOf } from './lookup';
import { FAR, SPLIT } from './refinement';
import {
  FORMULAS_AT,
  HALO_CELLS,
  haloIndex,
  haloStride,
  PITCH,
  ROW_VALUES,
  rowOf,
  ROWS,
  scratchColumns,
  scratchHalo,
} from './scratch';
import { CELLS, distancesOf, headerOf, kindsOf, LEVEL, marksOf, MOTHER, REAL, TILE } from './tile';

/** The paper's filter against small ripples. */
const FILTER = 0.01;
/** A field that passes through zero is compared with at least this share of its natural size. */
export const LEAST_SIZE = 0.01;
/** Keeps an expression that is zero all around from giving 0 / 0. */
const TINY = 1e-100;

// The primitive fields, counted from `VARIABLES`: rho, three velocities, p and the tracer.
const PRESSURE = 4;
const FRACTION = 5;

/** Gathers a tile's halo, and puts its primitive variables in the scratch columns. */
export function describeHalo(args: KernelArgs, tile: Int): void {
  const halo = scratchHalo(args);
  const state = reals(VARIABLES);
  gatherWholeHalo(args, tile);
  for (let row = 0; row < ROWS && (TRACED || args.indicatesPrimitives); row++) {
    for (let x = 0; x < PITCH; x += LANES) {
      for (let v = 0; v < VARIABLES; v++) state[v] = load(halo, row * ROW_VALUES + v * PITCH + x);
      if (args.indicatesPrimitives)
        putPrimitives(args.eos, state, scratchColumns(args), row * PITCH + x, HALO_CELLS);
      else if (TRACED)
        store(scratchColumns(args), FRACTION * HALO_CELLS + row * PITCH + x, state[TRACER] / state[MASS]);
    }
  }
}

/** Fills the halo's spare variable from a scratch column. */
function putColumn(args: KernelArgs, from: Int): void {
  for (let row = 0; row < ROWS; row++) {
    for (let x = 0; x < PITCH; x += LANES) {
      const value = load(scratchColumns(args), from + row * PITCH + x);
      store(scratchHalo(args), row * ROW_VALUES + VARIABLES * PITCH + x, value);
    }
  }
}

/** The base size of an expression: how far it moves when its fields are nudged. @inline */
function formulaSize(args: KernelArgs, from: Int, cell: Int): Real {
  const at = from + rowOf(cell) * PITCH + DEGREE + (cell & (TILE - 1));
  return Math.abs(load(scratchColumns(args), at + HALO_CELLS) - load(scratchColumns(args), at)) + TINY;
}

/** What the filter adds to a field's size, so that rounding noise around zero refines nothing. */
function baseSize(args: KernelArgs, field: Int, energy: Real): Real {
  const primitive = field - VARIABLES;
  if (primitive === FRACTION) return 1;
  if (field === MASS || field === ENERGY || primitive === 0 || primitive === PRESSURE) return 0;
  if (primitive > 0) return LEAST_SIZE * args.speedScale;
  return (
    LEAST_SIZE * (field < FIELD ? args.speedScale * energy : Math.min(Math.sqrt(energy), args.fieldScale))
  );
}

/** The square of the indicator, equation (47). @inline */
function loehner(halo: Float64Array, at: Int, base: Real): Real {
  const own = load(halo, at);
  let curvature: Real = 0;
  let slope: Real = 0;
  for (let k = 0; k < DIMENSIONS; k++) {
    const a = haloStride(k);
    for (let l = 0; l < DIMENSIONS; l++) {
      const b = k === l ? 0 : haloStride(l);
      // Two first differences along axis k, on either side of the cell along axis l.
      const upperEnd = load(halo, at + a + b);
      const upperStart = k === l ? own : load(halo, at - a + b);
      const lowerEnd = k === l ? own : load(halo, at + a - b);
      const lowerStart = load(halo, at - a - b);
      const upper = upperEnd - upperStart;
      const lower = lowerEnd - lowerStart;
      const size = Math.abs(upperEnd) + Math.abs(upperStart) + (Math.abs(lowerEnd) + Math.abs(lowerStart));
      const first = Math.abs(upper) + Math.abs(lower) + FILTER * (size + 4 * base);
      const weight = k === l ? 1 : 1 / 16;
      curvature += weight * (upper - lower) * (upper - lower);
      slope += weight * first * first;
    }
  }
  return curvature / slope;
}

/** The square of the largest indicator, a vector of cells an entry. */
function measure(args: KernelArgs, largest: Reals): void {
  const halo = scratchHalo(args);
  for (let cell = 0; cell < CELLS; cell += LANES) largest[quotient(cell, LANES)] = 0;
  for (let n = 0; n < args.indicatorCount; n++) {
    const field = args.indicators[n];
    const isConserved = field >= 0 && field < VARIABLES;
    const from = field < 0 ? FORMULAS_AT + 2 * (-1 - field) * HALO_CELLS : (field - VARIABLES) * HALO_CELLS;
    if (!isConserved) putColumn(args, from);
    for (let cell = 0; cell < CELLS; cell += LANES) {
      const at = haloIndex(cell);
      const base =
        field < 0 ? formulaSize(args, from, cell) : baseSize(args, field, load(halo, at + ENERGY * PITCH));
      const value = loehner(halo, at + (isConserved ? field : VARIABLES) * PITCH, base);
      const chunk = quotient(cell, LANES);
      largest[chunk] = value <= largest[chunk] ? largest[chunk] : value;
    }
  }
}

function isInRegion(args: KernelArgs, header: Int32Array, cell: Int): boolean {
  const level = header[LEVEL];
  for (let at = 0; at < 7 * args.regionCount; at += 7) {
    let inside = level < args.regions[at];
    for (let axis = 0; axis < DIMENSIONS; axis++) {
      const index = indexAlong(positionOf(header, cell), axis);
      const centre: Scalar =
        (index + 0.5 - 0.5 * args.extents[3 * level + axis]) * args.widths[3 * level + axis];
      inside &&= centre >= args.regions[at + 1 + 2 * axis] && centre <= args.regions[at + 2 + 2 * axis];
    }
    if (inside) return true;
  }
  return false;
}

/**
 * A cell above the refinement threshold becomes the centre of a margin. A mother stays split until her own
 * indicator, from the means of her level, is below the coarsening threshold. `describeHalo` must come first.
 */
export function markTile(args: KernelArgs, tile: Int): void {
  const kinds = kindsOf(args.heap, tile);
  const marks = marksOf(args.heap, tile);
  const distances = distancesOf(args.heap, tile, 0);
  const largest = reals(quotient(CELLS, LANES));
  measure(args, largest);
  for (let cell = 0; cell < CELLS; cell++) {
    const real = (kinds[cell] & REAL) !== 0;
    const squared = getLane(largest, quotient(cell, LANES), cell % LANES);
    // An unphysical virtual neighbour leaves no number, which is a reason to refine.
    distances[cell] = real && !(squared <= args.refine * args.refine) ? 0 : FAR;
    const kept = (kinds[cell] & MOTHER) !== 0 && squared > args.coarsen * args.coarsen;
    marks[cell] = kept || (real && isInRegion(args, headerOf(args.heap, tile), cell)) ? SPLIT : 0;
  }
}
