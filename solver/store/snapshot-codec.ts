/** How a snapshot's mesh and fields become bytes. docs/run-folder.md gives the layout. */
import type { LeafMesh } from './frame';
import { VarintReader, VarintWriter } from './varints';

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
/** A row of cells is its level, three indices and its length. */
const ROW_NUMBERS = 5;

const numbersOfField = (cells: number): number => 1 + cells + Math.ceil(cells / BLOCK);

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
  let [least, most, largest] = [Infinity, -Infinity, 0];
  for (let cell = first; cell < end; cell++) {
    if (values[cell] < least) least = values[cell];
    if (values[cell] > most) most = values[cell];
    largest = Math.max(largest, bits[cell] & MAGNITUDE);
  }
  if (largest >= TOP_BINADE) return 0;
  const lastPlace = Math.max(largest >> 23, 1) - 150;
  const spare = Math.floor(Math.log2(most - least)) - lastPlace - RANGE_BITS;
  return Math.min(Math.max(spare, 0), MOST_DROPPED_BITS);
}

/** Rounds off the low bits of the mantissas, which works alike at any magnitude, and stores the differences. */
export function encodeField(given: FieldValues): Uint8Array {
  const { values, exponent } = scaledToSingle(given);
  const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
  const writer = new VarintWriter(numbersOfField(values.length));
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
  return writer.deflated();
}

export function decodeField(bytes: Uint8Array, cells: number): FieldValues {
  const values = new Float32Array(cells);
  const bits = new Int32Array(values.buffer);
  const reader = new VarintReader(bytes, numbersOfField(values.length));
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

/** Stores rows of cells along x, each as its difference from the row before. */
export function encodeMesh({ level, index: [i, j, k] }: LeafMesh): Uint8Array {
  const writer = new VarintWriter(ROW_NUMBERS * level.length);
  let [lastLevel, lastI, lastJ, lastK] = [0, 0, 0, 0];
  for (let first = 0, end; first < level.length; first = end) {
    writer.write(level[first] - lastLevel);
    writer.write(i[first] - lastI);
    writer.write(j[first] - lastJ);
    writer.write(k[first] - lastK);
    // Spelled out, because a refined mesh has a row for every few cells.
    lastLevel = level[first];
    lastI = i[first];
    lastJ = j[first];
    lastK = k[first];
    for (end = first + 1; end < level.length; end++)
      if (i[end] !== i[end - 1] + 1 || j[end] !== lastJ || k[end] !== lastK || level[end] !== lastLevel)
        break;
    writer.write(end - first);
  }
  return writer.deflated();
}

export function decodeMesh(bytes: Uint8Array, { level, index: [i, j, k] }: LeafMesh): void {
  const reader = new VarintReader(bytes, ROW_NUMBERS * level.length);
  const row = new Int32Array(4);
  for (let cell = 0; cell < level.length;) {
    for (let part = 0; part < row.length; part++) row[part] += reader.read();
    const length = reader.read();
    if (length < 1 || cell + length > level.length) throw new Error('its rows do not add up to its cells');
    for (let along = 0; along < length; along++, cell++) {
      level[cell] = row[0];
      i[cell] = row[1] + along;
      j[cell] = row[2];
      k[cell] = row[3];
    }
  }
}
