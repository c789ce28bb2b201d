/** Reads the stencils of a batch of cells from the halo of primitive variables. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, TRACED } from '../core/constants';
import { LANES, lanesBelow, load } from '../core/lanes';
import type { Int, Mask, Real, Reals } from '../core/lanes';
import { haloIndex, haloStride, PITCH, scratchHalo } from '../mesh/scratch';
import { TILE } from '../mesh/tile';
import { DENSITY } from '../physics/primitive-state';
import { TRACER } from '../physics/state';
import { CORNERS, ENTRIES, ownValue, ROWS_READ } from '../scheme/stencil';

/** One or two runs of neighbouring cells, each as the place in the halo where its lane zero would be. */
interface Runs {
  halo: Float64Array;
  lower: Int;
  upper: Int;
  inLower: Mask;
  isSingle: boolean;
  /** Whether lanes that are not `fresh` hold cells that were read before. */
  isLater: boolean;
  fresh: Mask;
}

/** @inline */
function read(runs: Runs, offset: Int): Real {
  const lower = load(runs.halo, runs.lower + offset);
  if (runs.isSingle) return lower;
  return runs.inLower ? lower : load(runs.halo, runs.upper + offset);
}

/** @inline */
function keep(runs: Runs, stencil: Reals, at: Int, value: Real): void {
  if (runs.isLater) stencil[at] = runs.fresh ? value : stencil[at];
  else stencil[at] = value;
}

/** @inline */
function readRuns(runs: Runs, stencil: Reals): void {
  for (let v = 0; v !== ROWS_READ; v++) {
    const row = v * PITCH;
    const own = read(runs, row);
    keep(runs, stencil, v * ENTRIES, own);
    for (let b = 0; b < DIMENSIONS; b++) {
      const step = haloStride(b);
      const below = read(runs, row - step);
      const above = read(runs, row + step);
      const at = v * ENTRIES + 1 + 4 * b;
      keep(runs, stencil, at, below - read(runs, row - 2 * step));
      keep(runs, stencil, at + 1, own - below);
      keep(runs, stencil, at + 2, above - own);
      keep(runs, stencil, at + 3, read(runs, row + 2 * step) - above);
      for (let a = 0; a < DIMENSIONS; a++) {
        if (a >= b) continue;
        const rising = read(runs, row + step + haloStride(a)) + read(runs, row - step - haloStride(a));
        const falling = read(runs, row + step - haloStride(a)) + read(runs, row - step + haloStride(a));
        keep(runs, stencil, v * ENTRIES + CORNERS + a + b - 1, rising - falling);
      }
    }
  }
}

/** The lane after the run of neighbours that begins at a lane. @inline */
function endOfRun(cells: Uint16Array, first: Int, lane: Int): Int {
  const cell = cells[first + lane];
  let end = lane + 1;
  while (end < LANES && cells[first + end] === cell + end - lane && (cells[first + end] & (TILE - 1)) !== 0)
    end++;
  return end;
}

/**
 * Reads the stencils of the cells listed from `first` on, and returns the tracer's mass fraction in each. The tracer
 * becomes its surplus over that fraction, so a constant one has no differences.
 */
export function readStencils(args: KernelArgs, cells: Uint16Array, first: Int, stencil: Reals): Real {
  const halo = scratchHalo(args);
  let lane = 0;
  while (lane < LANES) {
    const split = endOfRun(cells, first, lane);
    const lower = haloIndex(cells[first + lane]) - lane;
    const upper = split < LANES ? haloIndex(cells[first + split]) - split : lower;
    const inLower = lanesBelow(split);
    const fresh = !lanesBelow(lane);
    if (lane > 0) readRuns({ halo, lower, upper, inLower, isSingle: false, isLater: true, fresh }, stencil);
    else if (split < LANES)
      readRuns({ halo, lower, upper, inLower, isSingle: false, isLater: false, fresh }, stencil);
    else readRuns({ halo, lower, upper, inLower, isSingle: true, isLater: false, fresh }, stencil);
    lane = split < LANES ? endOfRun(cells, first, split) : LANES;
  }
  if (!TRACED) return 0;
  const fraction = ownValue(stencil, TRACER) / ownValue(stencil, DENSITY);
  stencil[TRACER * ENTRIES] = 0;
  for (let i = 1; i < ENTRIES; i++)
    stencil[TRACER * ENTRIES + i] -= fraction * stencil[DENSITY * ENTRIES + i];
  return fraction;
}
