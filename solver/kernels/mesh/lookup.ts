/** Finds tiles and cells by position. Each level keeps its tiles in a hash table with open addressing. */
import type { KernelArgs } from '../args';
import { PERIODIC } from '../core/choices';
import { DIMENSIONS } from '../core/constants';
import { intsAt, quotient } from '../core/lanes';
import type { Int, Ints } from '../core/lanes';
import { headerOf, LEVEL, localIndex, ORIGIN, TILE } from './tile';

/** No tile has this address. */
export const NO_TILE = 0;

/** A cell's index on each axis among the cells of its level. */
export interface Position {
  x: Int;
  y: Int;
  z: Int;
}

/** @inline */
export function indexAlong(position: Position, axis: Int): Int {
  return axis === 0 ? position.x : axis === 1 ? position.y : position.z;
}

/** @inline */
export function movedTo(position: Position, axis: Int, index: Int): Position {
  return {
    x: axis === 0 ? index : position.x,
    y: axis === 1 ? index : position.y,
    z: axis === 2 ? index : position.z,
  };
}

/** @inline */
export function positionOf(header: Int32Array, cell: Int): Position {
  return {
    x: header[ORIGIN] + localIndex(cell, 0),
    y: header[ORIGIN + 1] + localIndex(cell, 1),
    z: header[ORIGIN + 2] + localIndex(cell, 2),
  };
}

/** @inline */
export function parentOf(args: KernelArgs, position: Position): Position {
  return {
    x: quotient(position.x, args.factor),
    y: quotient(position.y, args.factor),
    z: quotient(position.z, args.factor),
  };
}

/** The cell's number in whichever tile holds it. @inline */
export function cellAt(position: Position): Int {
  return (position.x & (TILE - 1)) + TILE * ((position.y & (TILE - 1)) + TILE * (position.z & (TILE - 1)));
}

/** Where the search for a tile starts, before it is cut to the table's size. @inline */
export function tileHash(position: Position): Int {
  return (
    quotient(position.x, TILE) * 7919 +
    quotient(position.y, TILE) * 104729 +
    quotient(position.z, TILE) * 1299709
  );
}

/** An entry of the table is a tile and its origin, so that a search touches no tile. */
export const ENTRY_FIELDS = 4;

/** The tile that holds a position inside the domain, or `NO_TILE`. */
export function tileAt(args: KernelArgs, level: Int, position: Position): Int {
  const table = intsAt(args.heap, args.directory[2 * level]);
  const mask = args.directory[2 * level + 1];
  let at = (tileHash(position) & mask) * ENTRY_FIELDS;
  while (table[at] !== NO_TILE) {
    if (((position.x ^ table[at + 1]) | (position.y ^ table[at + 2]) | (position.z ^ table[at + 3])) < TILE)
      break;
    at = (at + ENTRY_FIELDS) & (mask * ENTRY_FIELDS);
  }
  return table[at];
}

/** Brings an index around a periodic axis into the domain. Beyond any other boundary it gives -1. @inline */
export function wrapped(args: KernelArgs, level: Int, axis: Int, index: Int): Int {
  const extent = args.extents[3 * level + axis];
  if (index >= 0 && index < extent) return index;
  return args.boundaries[2 * axis] === PERIODIC ? ((index % extent) + extent) % extent : -1;
}

/** The number of children of a cell along an axis. @inline */
export function childrenAlong(args: KernelArgs, axis: Int): Int {
  return axis < DIMENSIONS ? args.factor : 1;
}

/** A tile covers `factor` tiles of the next level on each axis. Lists them, x running fastest. */
export function listChildTiles(args: KernelArgs, tile: Int, childTiles: Ints): void {
  const header = headerOf(args.heap, tile);
  let n = 0;
  for (let k = 0; k < childrenAlong(args, 2); k++) {
    for (let j = 0; j < childrenAlong(args, 1); j++) {
      for (let i = 0; i < args.factor; i++) {
        const x = header[ORIGIN] * args.factor + i * TILE;
        const y = header[ORIGIN + 1] * args.factor + j * TILE;
        const z = header[ORIGIN + 2] * args.factor + k * TILE;
        childTiles[n] = tileAt(args, header[LEVEL] + 1, { x, y, z });
        n++;
      }
    }
  }
}

/** Where a child is: which of the tiles that its mother's covers, and its cell there. */
export interface Child {
  covering: Int;
  cell: Int;
}

/** Whether the children of one cell can lie in different tiles. @inline */
export function straddlesTiles(factor: Int): boolean {
  return TILE % factor !== 0;
}

/** Children are numbered with x running fastest. This is far quicker where the factor is a constant. @inline */
export function childOf(factor: Int, cell: Int, child: Int): Child {
  const i = child % factor;
  const j = quotient(child, factor) % factor;
  const k = quotient(child, factor * factor);
  const apart = straddlesTiles(factor) ? 1 : 0;
  const x = localIndex(cell, 0) * factor + apart * i;
  const y = localIndex(cell, 1) * factor + apart * j;
  const z = localIndex(cell, 2) * factor + apart * k;
  return {
    covering: quotient(x, TILE) + factor * (quotient(y, TILE) + factor * quotient(z, TILE)),
    cell: cellAt({ x, y, z }) + (1 - apart) * (i + TILE * (j + TILE * k)),
  };
}

/** The position one cell across a face. Its index on that axis is -1 where a boundary is in the way. @inline */
export function across(args: KernelArgs, level: Int, position: Position, face: Int): Position {
  const axis = face >> 1;
  return movedTo(position, axis, wrapped(args, level, axis, indexAlong(position, axis) + 2 * (face & 1) - 1));
}
