/**
 * The dimension-by-dimension reconstruction of the listed cells of a tile. Neighbours share the earlier
 * sweeps, which run on whole rows; the last one runs as the cells are packed into batches.
 */
import { DIMENSIONS, ORDER } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { ints, LANES, lanesBelow, load, loadRotated, quotient, reals, store } from '../kernel/lanes';
import type { Int, Ints, Reals } from '../kernel/lanes';
import { gatherHalo } from '../mesh/halo';
import {
  PITCH,
  ROW_VALUES,
  rowOf,
  ROWS,
  ROWS_Y,
  scratchColumns,
  scratchHalo,
  scratchSweep,
} from '../mesh/scratch';
import { TILE } from '../mesh/tile';
import { recover } from '../physics/recovery';
import { invariantsOf, VARIABLES } from '../physics/state';
import { NODAL_VALUES } from './nodes';
import { sweepCells } from './sweep';
import { DEGREE } from './weno';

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

function sweepChunk(job: Job, axis: Int, chunk: Int): void {
  const lines = ORDER ** axis;
  const size = lines * VARIABLES * LANES;
  const centre = centreOf(chunk);
  const last = axis === DIMENSIONS - 1;
  sweepCells(job, {
    axis,
    lines,
    centre,
    source: axis === 0 ? scratchHalo(job) : scratchSweep(job, axis - 1),
    from: axis === 0 ? centre : chunk * size,
    step: axis === 0 ? 1 : chunkStride(axis) * size,
    pitch: axis === 0 ? PITCH : LANES,
    target: last ? scratchColumns(job) : scratchSweep(job, axis),
    to: last ? 0 : chunk * size * ORDER,
  });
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

/** The eigenvectors need each cell's root. It is zero where the cell is unphysical. */
function recoverChunk(job: Job, chunk: Int): void {
  const halo = scratchHalo(job);
  const mean = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) mean[v] = load(halo, centreOf(chunk) + v * PITCH);
  store(halo, centreOf(chunk) + VARIABLES * PITCH, recover(job.gas, invariantsOf(mean, 0)).root);
}

export function startReconstruction(job: Job, tile: Int, cells: Uint16Array, count: Int): void {
  const sweeps = ints(ROWS * CHUNKS);
  countSweeps(cells, count, sweeps);
  const rows = ints(ROWS);
  for (let row = 0; row < ROWS; row++) rows[row] = 0;
  for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++) rows[quotient(chunk, CHUNKS)] |= sweeps[chunk];
  gatherHalo(job, tile, rows);
  for (let chunk = 0; chunk < ROWS * CHUNKS && job.characteristic; chunk++) {
    if (sweeps[chunk] > 0) recoverChunk(job, chunk);
  }
  for (let axis = 0; axis < DIMENSIONS - 1; axis++) {
    for (let chunk = 0; chunk < ROWS * CHUNKS; chunk++)
      if (sweeps[chunk] > axis) sweepChunk(job, axis, chunk);
  }
}

/** Pass this as `held` for the first batch. */
export const NO_CHUNK = -1;

/**
 * Puts the polynomials of the cells listed from `first` on into the lanes of `nodal`. `held` is the chunk
 * whose last sweep is still in scratch memory, and the result is the one that is now.
 */
export function reconstructBatch(job: Job, cells: Uint16Array, first: Int, held: Int, nodal: Reals): Int {
  const swept = scratchColumns(job);
  let latest = held;
  for (let lane = 0; lane < LANES; lane++) {
    const cell = cells[first + lane];
    if (chunkOf(cell) !== latest) {
      latest = chunkOf(cell);
      sweepChunk(job, DIMENSIONS - 1, latest);
    }
    let run = 1;
    while (lane + run < LANES && cells[first + lane + run] === cell + run && (cell + run) % LANES !== 0)
      run++;
    // The run's own lanes come out right; those before it are kept, and those after it are written later.
    const from = (cell % LANES) - lane;
    const kept = lanesBelow(lane);
    for (let i = 0; i < NODAL_VALUES; i++) nodal[i] = kept ? nodal[i] : loadRotated(swept, i * LANES, from);
    lane += run - 1;
  }
  return latest;
}
