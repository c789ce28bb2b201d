/** A thread's working memory for one tile at a time. */
import type { KernelArgs } from '../args';
import { MOST_FORMULAS } from '../core/choices';
import { DIMENSIONS } from '../core/constants';
import { doublesAt, quotient, shortsAt } from '../core/lanes';
import type { Int } from '../core/lanes';
import { VARIABLES } from '../physics/state';
import { TRACE_VALUES } from '../riemann/face';
import { NODAL_VALUES, NODES } from '../scheme/nodes';
import { FACES } from '../scheme/traces';
import { DEGREE } from '../scheme/weno';
import { CELLS, TILE, TILE_Y, TILE_Z, WIDEST } from './tile';

/** The tile with its halo is a stack of rows along x. A row holds each variable, and then the root. */
export const HALO_Y = DIMENSIONS > 1 ? DEGREE : 0;
export const HALO_Z = DIMENSIONS > 2 ? DEGREE : 0;
export const ROWS_Y = TILE_Y + 2 * HALO_Y;
export const ROWS_Z = TILE_Z + 2 * HALO_Z;
export const ROWS = ROWS_Y * ROWS_Z;
export const PITCH = TILE + WIDEST;
export const ROW_VALUES = (VARIABLES + 1) * PITCH;

/** The distance between two values of the same trace. It is no power of two, which would crowd the cache. */
export const TRACE_PITCH = CELLS + WIDEST;
/** rho, vx, vy, vz, p, Bx, By, Bz and the tracer. */
export const INITIAL_FIELDS = 9;
/** For a regrid the columns hold the halo's primitive variables, then two columns for each expression. */
export const HALO_CELLS = ROWS * PITCH;
export const FORMULAS_AT = 6 * HALO_CELLS;

const HALO_AT = quotient(CELLS + WIDEST, 32) + 1;
const SWEEPS_AT = HALO_AT + quotient((ROWS + 1) * ROW_VALUES, 8);
const SWEEP_UNITS = quotient(ROWS * TILE * NODAL_VALUES, 8);
const TRACES_AT = SWEEPS_AT + 2 * SWEEP_UNITS;
const COLUMNS_AT = TRACES_AT + quotient(FACES * TRACE_VALUES * TRACE_PITCH, 8);
const COLUMN_VALUES = Math.max(INITIAL_FIELDS * NODES * CELLS, FORMULAS_AT + 2 * MOST_FORMULAS * HALO_CELLS);
export const SCRATCH_UNITS = COLUMNS_AT + quotient(COLUMN_VALUES, 8);

/** A list of cells. @inline */
export function scratchList(args: KernelArgs): Uint16Array {
  return shortsAt(args.heap, args.scratch);
}

/** @inline */
export function scratchHalo(args: KernelArgs): Float64Array {
  return doublesAt(args.heap, args.scratch + HALO_AT);
}

/** The result of the WENO sweep along x or y. @inline */
export function scratchSweep(args: KernelArgs, axis: Int): Float64Array {
  return doublesAt(args.heap, args.scratch + SWEEPS_AT + axis * SWEEP_UNITS);
}

/** By face, value and leaf. @inline */
export function scratchTraces(args: KernelArgs): Float64Array {
  return doublesAt(args.heap, args.scratch + TRACES_AT);
}

/** Columns of values on their way between the kernels and ordinary code. @inline */
export function scratchColumns(args: KernelArgs): Float64Array {
  return doublesAt(args.heap, args.scratch + COLUMNS_AT);
}

/** The row of the halo that holds a cell of the tile. @inline */
export function rowOf(cell: Int): Int {
  const line = quotient(cell, TILE);
  return (quotient(line, TILE) + HALO_Z) * ROWS_Y + (line & (TILE - 1)) + HALO_Y;
}

/** Where a cell of the tile has its first variable in the halo. @inline */
export function haloIndex(cell: Int): Int {
  return rowOf(cell) * ROW_VALUES + DEGREE + (cell & (TILE - 1));
}

/** The distance between neighbouring cells in the halo. @inline */
export function haloStride(axis: Int): Int {
  return axis === 0 ? 1 : axis === 1 ? ROW_VALUES : ROWS_Y * ROW_VALUES;
}
