/** The passes of a regrid that take marked cells to the next mesh. `engine/regrid.ts` gives their order. */
import type { KernelArgs } from '../args';
import { DIMENSIONS } from '../core/constants';
import { ints, quotient } from '../core/lanes';
import type { Int, Scalar } from '../core/lanes';
import {
  cellAt,
  childOf,
  indexAlong,
  movedTo,
  NO_TILE,
  parentOf,
  positionOf,
  straddlesTiles,
  tileAt,
  wrapped,
} from './lookup';
import { childCount } from './plan';
import {
  BORDER,
  CELLS,
  cellStride,
  distancesOf,
  FRESH,
  headerOf,
  kindsOf,
  LEAF,
  LEVEL,
  localIndex,
  marksOf,
  MOTHER,
  needsOf,
  REAL,
  TILE,
  VIRTUAL,
} from './tile';

/** The marks of a regrid: the cell will be a mother, or will touch one. */
export const SPLIT = 1;
export const BESIDE = 2;

/** The squared distance of a cell with no marked cell in reach. */
export const FAR = 65535;
export const LONGEST_REACH = 180;

/**
 * One axis of a distance transform. After all axes each cell has its squared distance to the nearest cell that
 * started at zero. Axis a reads buffer a % 2 and writes the other.
 */
export function spreadTile(args: KernelArgs, tile: Int, axis: Int, reach: Int): void {
  const header = headerOf(args.heap, tile);
  const level = header[LEVEL];
  const kinds = kindsOf(args.heap, tile);
  const target = distancesOf(args.heap, tile, 1 - (axis % 2));
  const corner = positionOf(header, 0);
  const stride = cellStride(axis);
  const length = TILE + 2 * reach;
  // Every line along the axis crosses the same tiles.
  const tiles = ints(TILE + 2 * LONGEST_REACH);
  const offsets = ints(TILE + 2 * LONGEST_REACH);
  for (let place = 0; place < length; place++) {
    const index = wrapped(args, level, axis, indexAlong(corner, axis) + place - reach);
    tiles[place] = index < 0 ? NO_TILE : tileAt(args, level, movedTo(corner, axis, index));
    offsets[place] = (index & (TILE - 1)) * stride;
  }
  for (let cell = 0; cell < CELLS; cell++) target[cell] = FAR;
  for (let start = 0; start < CELLS; start++) {
    if (localIndex(start, axis) !== 0) continue;
    for (let place = 0; place < length; place++) {
      if (tiles[place] === NO_TILE) continue;
      const distance = distancesOf(args.heap, tiles[place], axis % 2)[start + offsets[place]];
      if (distance === FAR) continue;
      for (let i = Math.max(place - 2 * reach, 0); i <= Math.min(place, TILE - 1); i++) {
        const cell = start + i * stride;
        const gap = i + reach - place;
        if (kinds[cell] !== 0) target[cell] = Math.min(target[cell], distance + gap * gap);
      }
    }
  }
}

/** Splits the real cells within a margin, and starts the distances to all split cells. */
export function decideTile(args: KernelArgs, tile: Int, margin: Scalar): void {
  const kinds = kindsOf(args.heap, tile);
  const marks = marksOf(args.heap, tile);
  const found = distancesOf(args.heap, tile, DIMENSIONS % 2);
  const next = distancesOf(args.heap, tile, 0);
  for (let cell = 0; cell < CELLS; cell++) {
    if ((kinds[cell] & REAL) !== 0 && margin > 0 && found[cell] <= margin * margin) marks[cell] = SPLIT;
    next[cell] = marks[cell] === SPLIT ? 0 : FAR;
  }
}

/**
 * Every cell that touches a split one must be real, so its parent is split too. Also notes which tiles of the
 * next level will hold cells.
 */
export function nestTile(args: KernelArgs, tile: Int): void {
  const header = headerOf(args.heap, tile);
  const marks = marksOf(args.heap, tile);
  const found = distancesOf(args.heap, tile, DIMENSIONS % 2);
  const needs = needsOf(args.heap, tile);
  const count = childCount(args);
  for (let child = 0; child < count; child++) needs[child] = 0;
  const distinct = straddlesTiles(args.factor) ? count : 1;
  const parent =
    header[LEVEL] > 0 ? tileAt(args, header[LEVEL] - 1, parentOf(args, positionOf(header, 0))) : NO_TILE;
  for (let cell = 0; cell < CELLS; cell++) {
    if (found[cell] === FAR) continue;
    if (marks[cell] !== SPLIT) marks[cell] = BESIDE;
    if (parent !== NO_TILE)
      marksOf(args.heap, parent)[cellAt(parentOf(args, positionOf(header, cell)))] = SPLIT;
    for (let child = 0; child < distinct; child++) needs[childOf(args.factor, cell, child).covering] = 1;
  }
}

/** Gives each cell its new kind, from its mark and the new kind of its parent, and clears the mark. */
export function classifyTile(args: KernelArgs, tile: Int): void {
  const header = headerOf(args.heap, tile);
  const level = header[LEVEL];
  const kinds = kindsOf(args.heap, tile);
  const marks = marksOf(args.heap, tile);
  const corner = positionOf(header, 0);
  const parents = kindsOf(args.heap, level > 0 ? tileAt(args, level - 1, parentOf(args, corner)) : tile);
  // By axis and index in the tile: what it adds to the parent's cell, or a large number beyond the domain.
  const offsets = ints(3 * TILE);
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0; i < TILE; i++) {
      const index = indexAlong(corner, axis) + i;
      const inside = index < args.extents[3 * level + axis];
      offsets[axis * TILE + i] = inside
        ? (quotient(index, args.factor) & (TILE - 1)) * cellStride(axis)
        : CELLS;
    }
  }
  for (let cell = 0; cell < CELLS; cell++) {
    let parentCell = 0;
    for (let axis = 0; axis < 3; axis++) parentCell += offsets[axis * TILE + localIndex(cell, axis)];
    const parent = parentCell >= CELLS ? 0 : level > 0 ? parents[parentCell] : MOTHER;
    if ((parent & MOTHER) === 0) kinds[cell] = (parent & BORDER) !== 0 ? VIRTUAL : 0;
    else if (marks[cell] === SPLIT) kinds[cell] = (kinds[cell] & MOTHER) !== 0 ? MOTHER : MOTHER | FRESH;
    else kinds[cell] = marks[cell] === BESIDE ? LEAF | BORDER : LEAF;
    marks[cell] = 0;
  }
}
