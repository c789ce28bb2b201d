/** How a snapshot's mesh and fields become bytes. docs/snapshots.md gives the layout. */
import { PackedReader, type PackedWriter } from './bit-packing';
import type { LeafMesh } from './frame';

/** Cells that share one precision. They are neighbours: a plane, four rows or the whole of a tile. */
const BLOCK = 64;
/** Of float32's 23 bits of mantissa, so that no value moves by more than 2^-15 of itself. */
const MOST_DROPPED_BITS = 9;
/** A block's range keeps at least 2^14 steps, so that a ripple on a large mean does not turn into terraces. */
const RANGE_BITS = 14;
const MAGNITUDE = 0x7fffffff;
/** The bits of 2^127. From there on, rounding up could reach infinity. */
const TOP_BINADE = 0x7f000000;
/** Where the largest of some doubles is put: high, which leaves the most room below it. */
const SCALED_EXPONENT = 120;
const LEAST_EXPONENT = -1074;

/** The most numbers that a mesh or a field has for each cell: a tile of one leaf takes seven, after the tiles' side. */
export const MOST_NUMBERS_A_CELL = 8;

export type FieldValues = Float32Array | Float64Array;

/** Values in single precision, and the power of two that they are to be multiplied by. */
function scaledToSingle(given: FieldValues): { values: Float32Array; exponent: number } {
  if (given instanceof Float32Array) return { values: given, exponent: 0 };
  const largest = given.reduce(
    (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
    0,
  );
  const exponent =
    largest > 0 ? Math.max(Math.floor(Math.log2(largest)) - SCALED_EXPONENT, LEAST_EXPONENT) : 0;
  const scale = 2 ** exponent;
  return { values: Float32Array.from(given, (value) => value / scale), exponent };
}

function droppableBits(values: Float32Array, bits: Int32Array, first: number, end: number): number {
  let least = Infinity;
  let most = -Infinity;
  let largest = 0;
  for (let cell = first; cell < end; cell++) {
    if (values[cell] < least) least = values[cell];
    if (values[cell] > most) most = values[cell];
    largest = Math.max(largest, bits[cell] & MAGNITUDE);
  }
  if (largest >= TOP_BINADE) return 0;
  const lastPlace = Math.max(largest >> 23, 1) - 150;
  const spare = Math.floor(Math.log2(most - least)) - lastPlace - RANGE_BITS;
  return Math.min(Math.max(spare, 0), MOST_DROPPED_BITS) | 0;
}

/** Rounds off the low bits of the mantissas, which works alike at any magnitude, and stores the differences. */
export function encodeField(writer: PackedWriter, given: FieldValues): Uint8Array {
  const { values, exponent } = scaledToSingle(given);
  const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
  writer.write(exponent);
  let previous = 0;
  for (let first = 0; first < values.length; first += BLOCK) {
    const end = Math.min(first + BLOCK, values.length);
    const dropped = droppableBits(values, bits, first, end);
    const half = (1 << dropped) >> 1;
    writer.write(dropped);
    previous >>= dropped;
    for (let cell = first; cell < end; cell++) {
      const size = ((bits[cell] & MAGNITUDE) + half) >> dropped;
      const rounded = bits[cell] < 0 ? -size | 0 : size;
      writer.write((rounded - previous) | 0);
      previous = rounded;
    }
    previous <<= dropped;
  }
  return writer.take();
}

export function decodeField(bytes: Uint8Array, cells: number): FieldValues {
  const values = new Float32Array(cells);
  const bits = new Int32Array(values.buffer);
  const reader = new PackedReader(bytes);
  const scale = 2 ** reader.read();
  let rounded = 0;
  for (let first = 0; first < values.length; first += BLOCK) {
    const dropped = reader.read();
    rounded >>= dropped;
    for (let cell = first, end = Math.min(first + BLOCK, values.length); cell < end; cell++) {
      rounded = (rounded + reader.read()) | 0;
      bits[cell] = rounded < 0 ? (-rounded << dropped) | ~MAGNITUDE : rounded << dropped;
    }
    rounded <<= dropped;
  }
  return scale === 1 ? values : Float64Array.from(values, (value) => value * scale);
}

/** The leaves of a tile, by their places in it, x fastest and in rising order. `origin` is the index of its first cell. */
export interface TileLeaves {
  level: number;
  origin: ArrayLike<number>;
  cells: ArrayLike<number>;
}

/** Stores each tile's step from the one before, and its leaves as runs. A tile has `side` cells along each axis. */
export function encodeMesh(writer: PackedWriter, side: number, tiles: TileLeaves[]): Uint8Array {
  writer.write(side);
  let before: Omit<TileLeaves, 'cells'> = { level: 0, origin: [0, 0, 0] };
  for (const tile of tiles) {
    const { level, origin, cells } = tile;
    writer.write(level - before.level);
    for (let axis = 0; axis < 3; axis++) writer.write((origin[axis] - before.origin[axis]) / side);
    writer.write(cells.length);
    for (let first = 0, end, next = 0; first < cells.length; first = end) {
      for (end = first + 1; end < cells.length && cells[end] === cells[end - 1] + 1;) end++;
      writer.write(cells[first] - next);
      writer.write(end - first);
      next = cells[end - 1] + 1;
    }
    before = tile;
  }
  return writer.take();
}

export function decodeMesh(bytes: Uint8Array, { level, index: [i, j, k] }: LeafMesh): void {
  const reader = new PackedReader(bytes);
  const side = reader.read();
  const tile = new Int32Array(4);
  const lengthUpTo = (most: number): number => {
    const length = reader.read();
    if (length < 1 || length > most) throw new Error('its tiles do not add up to its cells');
    return length;
  };
  for (let leaf = 0; leaf < level.length;) {
    for (let part = 0; part < tile.length; part++) tile[part] += reader.read();
    const end = leaf + lengthUpTo(level.length - leaf);
    level.fill(tile[0], leaf, end);
    for (let cell = 0; leaf < end;) {
      cell += reader.read();
      for (let left = lengthUpTo(end - leaf); left > 0; left--, leaf++, cell++) {
        const row = (cell / side) | 0;
        const plane = (row / side) | 0;
        i[leaf] = side * (tile[1] - row) + cell;
        j[leaf] = side * (tile[2] - plane) + row;
        k[leaf] = side * tile[3] + plane;
      }
    }
  }
}
