/**
 * The dimension-by-dimension reconstruction of the listed cells of a tile. Neighbours share the earlier
 * sweeps, which run on whole rows; the last and dearest runs on full batches of listed cells.
 */
import type { KernelArgs } from '../args';
import { DIMENSIONS, ORDER } from '../core/constants';
import {
  anyLane,
  asNumbers,
  ints,
  LANES,
  lanesBelow,
  load,
  loadRotated,
  quotient,
  reals,
  store,
} from '../core/lanes';
import type { Int, Ints, Reals } from '../core/lanes';
import { gatherRows } from '../mesh/halo';
import { PITCH, ROW_VALUES, rowOf, ROWS, ROWS_Y, scratchHalo, scratchSweep } from '../mesh/scratch';
import { TILE } from '../mesh/tile';
import { recover } from '../physics/recovery';
import { invariantsOf, VARIABLES } from '../physics/state';
import { NODAL_VALUES } from '../scheme/nodes';
import { DEGREE, SPAN } from '../scheme/weno';
import { sweepCells, takesCharacteristic } from './sweep';
import type { Sweep } from './sweep';

/** The vectors in a row. A chunk is one of them, numbered across all rows. */
const CHUNKS = quotient(TILE, LANES);

/** @inline */
function chunkOf(cell: Int): Int {
  return rowOf(cell) * CHUNKS + quotient(cell & (TILE - 1), LANES);
}

/** @inline */
function centreOf(chunk: Int): Int {
  return quotient(chunk, CHUNKS) * ROW_VALUES + DEGREE + (chunk % CHUNKS) * LANES;
}

/** @inline */
function chunkStride(axis: Int): Int {
  return axis === 1 ? CHUNKS : CHUNKS * ROWS_Y;
}

/** A chunk's sweep along an axis, from the result of the sweep before. @inline */
function sweepOf(args: KernelArgs, axis: Int, chunk: Int, target: Float64Array, to: Int): Sweep {
  const lines = axis === 0 ? 1 : axis === 1 ? ORDER : ORDER * ORDER;
  const size = lines * VARIABLES * LANES;
  const centre = centreOf(chunk);
  return {
    axis,
    lines,
    centre,
    source: axis === 0 ? scratchHalo(args) : scratchSweep(args, axis - 1),
    from: axis === 0 ? centre : chunk * size,
    step: axis === 0 ? 1 : chunkStride(axis) * size,
    pitch: axis === 0 ? PITCH : LANES,
    target,
    to,
  };
}

/** Gives each chunk the number of sweeps that it needs. */
function countSweeps(cells: Uint16Array, count: Int, sweeps: Ints): void {
  for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) sweeps[chunk] = 0;
  for (let n = 0; n < count; n++) sweeps[chunkOf(cells[n])] = DIMENSIONS;
  for (let axis = DIMENSIONS - 1; axis > 0; axis--) {
    for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) {
      for (let offset = -DEGREE; offset <= DEGREE && sweeps[chunk] > axis; offset++) {
        const neighbour = chunk + offset * chunkStride(axis);
        sweeps[neighbour] = Math.max(sweeps[neighbour], axis);
      }
    }
  }
}

/** The eigenvectors need each cell's root. For RHD it is zero where the cell is unphysical. */
function recoverChunk(args: KernelArgs, chunk: Int): void {
  const halo = scratchHalo(args);
  const mean = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) mean[v] = load(halo, centreOf(chunk) + v * PITCH);
  store(halo, centreOf(chunk) + VARIABLES * PITCH, recover(args.eos, invariantsOf(args.eos, mean, 0)).root);
}

export function startReconstruction(args: KernelArgs, tile: Int, cells: Uint16Array, count: Int): void {
  const sweeps = ints(ROWS * CHUNKS);
  countSweeps(cells, count, sweeps);
  const rows = ints(ROWS);
  for (let row = 0; row < ROWS; row++) rows[row] = 0;
  for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) rows[quotient(chunk, CHUNKS)] |= sweeps[chunk];
  gatherRows(args, tile, rows);
  for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) {
    if (sweeps[chunk] === 0) continue;
    if (args.entropyApart || anyLane(takesCharacteristic(args, centreOf(chunk)))) recoverChunk(args, chunk);
  }
  for (let axis = 0; axis < DIMENSIONS - 1; axis++) {
    const size = ORDER ** (axis + 1) * VARIABLES * LANES;
    for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) {
      if (sweeps[chunk] > axis)
        sweepCells(args, sweepOf(args, axis, chunk, scratchSweep(args, axis), chunk * size));
    }
  }
}

const LAST_AXIS = DIMENSIONS - 1;
/** The values that the last sweep reads from each cell. */
const LINE_VALUES = quotient(NODAL_VALUES, ORDER);
/** The halo has a spare row, which holds the means of a packed batch. */
const PACKED_CENTRE = ROWS * ROW_VALUES;

/** In the place of a cell: the lanes below are packed already. */
const PACKED = -1;

/**
 * Moves what the last sweep needs of a cell to a lane, and the cells after it to the lanes above. The lanes below
 * take `earlier` and the cells after it.
 * @inline
 */
function packLanes(args: KernelArgs, earlier: Int, cell: Int, lane: Int, packed: Reals): void {
  const fresh = earlier !== PACKED;
  const lower = sweepOf(args, LAST_AXIS, chunkOf(fresh ? earlier : cell), asNumbers(packed), 0);
  const upper = sweepOf(args, LAST_AXIS, chunkOf(cell), asNumbers(packed), 0);
  const halo = scratchHalo(args);
  const lowerShift = earlier & (LANES - 1);
  const upperShift = (cell & (LANES - 1)) - lane;
  const kept = lanesBelow(lane);
  for (let v = 0; v <= VARIABLES; v++) {
    const at = PACKED_CENTRE + v * PITCH;
    const below = fresh ? loadRotated(halo, lower.centre + v * PITCH, lowerShift) : load(halo, at);
    store(halo, at, kept ? below : loadRotated(halo, upper.centre + v * PITCH, upperShift));
  }
  for (let offset = 0; offset !== SPAN; offset++) {
    for (let i = 0; i !== LINE_VALUES; i += VARIABLES) {
      for (let v = 0; v < VARIABLES; v++) {
        const at = offset * LINE_VALUES + i + v;
        const from = (offset - DEGREE) * upper.step + (i + v) * upper.pitch;
        const below = fresh ? loadRotated(lower.source, lower.from + from, lowerShift) : packed[at];
        packed[at] = kept ? below : loadRotated(upper.source, upper.from + from, upperShift);
      }
    }
  }
}

/** Puts the polynomials of the cells listed from `first` on into the lanes of `nodal`. */
export function reconstructBatch(args: KernelArgs, cells: Uint16Array, first: Int, nodal: Reals): void {
  const packed = reals(SPAN * LINE_VALUES);
  let lane = 0;
  let runs = 0;
  while (lane < LANES) {
    const cell = cells[first + lane];
    let run = 1;
    while (
      lane + run < LANES &&
      cells[first + lane + run] === cell + run &&
      ((cell + run) & (LANES - 1)) !== 0
    )
      run++;
    if (run === LANES) {
      sweepCells(args, sweepOf(args, LAST_AXIS, chunkOf(cell), asNumbers(nodal), 0));
      return;
    }
    runs++;
    if (runs === 2) packLanes(args, cells[first], cell, lane, packed);
    else if (runs > 2) packLanes(args, PACKED, cell, lane, packed);
    lane += run;
  }
  sweepCells(args, {
    axis: LAST_AXIS,
    lines: quotient(LINE_VALUES, VARIABLES),
    centre: PACKED_CENTRE,
    source: asNumbers(packed),
    from: DEGREE * LINE_VALUES * LANES,
    step: LINE_VALUES * LANES,
    pitch: LANES,
    target: asNumbers(nodal),
    to: 0,
  });
}
