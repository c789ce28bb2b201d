/** Copies a tile and the cells around it into scratch memory, applying the boundary conditions. */
import type { KernelArgs } from '../args';
import { CONDUCTING, PERIODIC, REFLECT } from '../core/choices';
import { DIMENSIONS, MAGNETISED } from '../core/constants';
import { ints, LANES, load, store } from '../core/lanes';
import type { Int, Ints } from '../core/lanes';
import { FIELD, MOMENTUM, PHI, VARIABLES } from '../physics/state';
import { DEGREE } from '../scheme/weno';
import { cellAt, NO_TILE, tileAt, wrapped } from './lookup';
import { PITCH, ROW_VALUES, ROWS, ROWS_Y, ROWS_Z, scratchHalo } from './scratch';
import { CELLS, headerOf, LEVEL, ORIGIN, stateOf, TILE } from './tile';

const WIDTH = TILE + 2 * DEGREE;

/**
 * The variables that change sign across a face of the domain, a bit each. A mirror keeps the normal field
 * and a conductor flips it; the tangential field and Phi do the opposite.
 */
export function flipsAt(args: KernelArgs, face: Int): Int {
  const axis = face >> 1;
  const boundary = args.boundaries[face];
  if (boundary !== REFLECT && boundary !== CONDUCTING) return 0;
  const normal = 1 << (FIELD + axis);
  const field = boundary === CONDUCTING ? normal : ((7 << FIELD) - normal) | (1 << PHI);
  return (1 << (MOMENTUM + axis)) | (MAGNETISED ? field : 0);
}

/** For each place across the halo on one axis: the index that it copies, and the variables that flip. */
function mapAxis(args: KernelArgs, level: Int, axis: Int, origin: Int, sources: Ints, flips: Ints): void {
  const extent = args.extents[3 * level + axis];
  for (let place = 0; place < WIDTH; place++) {
    let index = axis < DIMENSIONS ? origin + place - DEGREE : 0;
    let flipped = 0;
    if (args.boundaries[2 * axis] === PERIODIC) index = wrapped(args, level, axis, index);
    // A domain thinner than the halo takes more than one reflection.
    while (index < 0 || index >= extent) {
      const flip = flipsAt(args, 2 * axis + (index < 0 ? 0 : 1));
      if (flip === 0) index = index < 0 ? 0 : extent - 1;
      else index = index < 0 ? -1 - index : 2 * extent - 1 - index;
      flipped ^= flip;
    }
    sources[axis * WIDTH + place] = index;
    flips[axis * WIDTH + place] = flipped;
  }
}

/** A row of the halo: where it goes, where its cells are in their tiles, and the places that are wanted. */
interface Row {
  to: Int;
  line: Int;
  start: Int;
  end: Int;
}

/** @inline */
function copyRow(args: KernelArgs, tiles: Ints, sources: Ints, whole: boolean, row: Row): void {
  const halo = scratchHalo(args);
  for (let place = row.start; place < row.end; place++) {
    const state = stateOf(args.heap, tiles[place]);
    if (whole && place >= DEGREE && place < DEGREE + TILE) {
      for (let v = 0; v < VARIABLES; v++) {
        for (let x = 0; x < TILE; x += LANES)
          store(halo, row.to + v * PITCH + DEGREE + x, load(state, v * CELLS + row.line + x));
      }
      place = DEGREE + TILE - 1;
    } else {
      const from = row.line + (sources[place] & (TILE - 1));
      for (let v = 0; v < VARIABLES; v++) halo[row.to + v * PITCH + place] = state[v * CELLS + from];
    }
  }
}

/** `rowFlips` are those of the other axes. @inline */
function flipRow(args: KernelArgs, flips: Ints, flipsAlongX: Int, rowFlips: Int, row: Row): void {
  const halo = scratchHalo(args);
  for (let v = 0; v !== VARIABLES; v++) {
    if ((((rowFlips | flipsAlongX) >> v) & 1) === 0) continue;
    for (let place = row.start; place < row.end; place++) {
      if ((((rowFlips ^ flips[place]) >> v) & 1) === 1) halo[row.to + v * PITCH + place] *= -1;
    }
  }
}

/** Fills each row from its place in `starts` up to that in `ends`. Cells that do not exist get values that mean nothing. */
export function gatherHalo(args: KernelArgs, tile: Int, starts: Ints, ends: Ints): void {
  const header = headerOf(args.heap, tile);
  const level = header[LEVEL];
  const sources = ints(3 * WIDTH);
  const flips = ints(3 * WIDTH);
  for (let axis = 0; axis < 3; axis++) mapAxis(args, level, axis, header[ORIGIN + axis], sources, flips);
  let flipsAlongX = 0;
  for (let place = 0; place < WIDTH; place++) flipsAlongX |= flips[place];
  const whole = header[ORIGIN] + TILE <= args.extents[3 * level];

  const tiles = ints(WIDTH);
  let lastY = -TILE;
  let lastZ = -TILE;
  for (let k = 0; k < ROWS_Z; k++) {
    for (let j = 0; j < ROWS_Y; j++) {
      const row = k * ROWS_Y + j;
      if (ends[row] === 0) continue;
      const y = sources[WIDTH + j];
      const z = sources[2 * WIDTH + k];
      const stale = (((y ^ lastY) | (z ^ lastZ)) & -TILE) !== 0;
      for (let place = 0; place < WIDTH && stale; place++) {
        const same = place > 0 && (sources[place] ^ sources[place - 1]) < TILE;
        const found = same ? tiles[place - 1] : tileAt(args, level, { x: sources[place], y, z });
        tiles[place] = found === NO_TILE ? tile : found;
      }
      lastY = y;
      lastZ = z;
      const wanted: Row = {
        to: row * ROW_VALUES,
        line: cellAt({ x: 0, y, z }),
        start: starts[row],
        end: ends[row],
      };
      copyRow(args, tiles, sources, whole, wanted);
      const rowFlips = flips[WIDTH + j] ^ flips[2 * WIDTH + k];
      if ((rowFlips | flipsAlongX) !== 0) flipRow(args, flips, flipsAlongX, rowFlips, wanted);
    }
  }
}

/** Fills the whole of each row that `wanted` marks. */
export function gatherRows(args: KernelArgs, tile: Int, wanted: Ints): void {
  const starts = ints(ROWS);
  const ends = ints(ROWS);
  for (let row = 0; row < ROWS; row++) {
    starts[row] = 0;
    ends[row] = wanted[row] === 0 ? 0 : WIDTH;
  }
  gatherHalo(args, tile, starts, ends);
}

export function gatherWholeHalo(args: KernelArgs, tile: Int): void {
  const wanted = ints(ROWS);
  for (let row = 0; row < ROWS; row++) wanted[row] = 1;
  gatherRows(args, tile, wanted);
}
