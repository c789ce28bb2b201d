import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractIsosurface } from '../../solver/analysis/isosurface';
import { buildTree } from '../../solver/analysis/tree';
import { PackedReader, PackedWriter } from '../../solver/store/bit-packing';
import type { LeafMesh } from '../../solver/store/frame';
import { allocateLeaves } from '../../solver/store/frame-layout';
import {
  decodeField,
  decodeMesh,
  encodeField,
  encodeMesh,
  type FieldValues,
} from '../../solver/store/snapshot-codec';
import { encodeChunk } from '../../solver/store/snapshot-file';

const writer = new PackedWriter(2 ** 16);
const stored = (values: FieldValues) => decodeField(encodeField(writer, values), values.length);
const noise = (seed: number, count: number) =>
  fc
    .sample(fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })), { seed, numRuns: count })
    .map((n) => n / 2 ** 30);

/** A cube of cells, tile after tile of 8³ as the solver lists them. */
function tiledCube(side: number): LeafMesh {
  const { level, index } = allocateLeaves(side ** 3, {});
  const tiles = side / 8;
  for (const [axis, column] of index.entries())
    for (let cell = 0; cell < level.length; cell++)
      column[cell] = 8 * (Math.floor((cell >> 9) / tiles ** axis) % tiles) + ((cell >> (3 * axis)) & 7);
  return { level, index };
}

test('no value moves by more than 2^-15 of itself, or changes its kind', () => {
  fc.assert(
    fc.property(fc.float32Array({ minLength: 1, maxLength: 200 }), (values) => {
      stored(values).forEach((value, at) => {
        if (!Number.isFinite(values[at])) expect(value).toBe(values[at]);
        // Below 2^-126 single precision has itself run out of digits.
        else
          expect(Math.abs(value - values[at])).toBeLessThanOrEqual(
            2 ** -15 * Math.max(Math.abs(values[at]), 2 ** -126),
          );
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['single', Float32Array, [1, -3, 1e-40, 1e38]],
  ['double', Float64Array, [1, 1e-50, 1e39, -1e300, 1e-300]],
] as const)('a wave in %s precision keeps 14 bits of its range at any magnitude', (_, Kind, sizes) => {
  for (const size of sizes) {
    const values = new Kind(1000).map((_, at) => size * Math.sin(at / 5));
    const error = Math.max(...stored(values).map((value, at) => Math.abs(value / size - values[at] / size)));
    expect(error, `at ${size}`).toBeLessThan(2 ** -14);
    expect(error, `at ${size}`).toBeGreaterThan(0);
  }
});

test.each([
  ['a ball', (r: number) => r, 9.3],
  ['a faint ball on a large mean', (r: number) => 1000 + 0.01 * r, 1000.093],
  ['a ball in a field that spans 30 decades', (r: number) => 10 ** (-1.5 * r), 10 ** -14],
  ['a ball near 1e38', (r: number) => 1e37 * r, 9.3e37],
  ['a ball near 1e-40', (r: number) => 1e-41 * r, 9.3e-41],
])('rounding moves the surface of %s by under a hundredth of a cell', (_, profile, value) => {
  const mesh = tiledCube(24);
  const [i, j, k] = mesh.index;
  const tree = buildTree(
    { dimensions: 3, min: [0, 0, 0], max: [24, 24, 24], cells: [24, 24, 24], factor: 2 },
    mesh,
  );
  const field = Float32Array.from(i, (_, at) =>
    profile(Math.hypot(i[at] - 11.3, j[at] - 11.6, k[at] - 11.9)),
  );
  const [exact, rounded] = [field, stored(field) as Float32Array].map(
    (each) => extractIsosurface(tree, each, value).positions,
  );
  expect(exact.length).toBeGreaterThan(3000);
  expect(rounded.length).toBe(exact.length);
  expect(Math.max(...rounded.map((place, at) => Math.abs(place - exact[at])))).toBeLessThan(0.01);
});

test('any list of integers comes back as it was', () => {
  const integer = fc.tuple(fc.noBias(fc.integer()), fc.nat(31)).map(([value, shift]) => value >> shift);
  fc.assert(
    fc.property(fc.array(integer, { maxLength: 40 }), fc.nat(31), (wide, shift) => {
      const numbers = wide.map((value) => value >> shift);
      for (const value of numbers) writer.write(value);
      const reader = new PackedReader(writer.take());
      expect(numbers.map(() => reader.read())).toEqual(numbers);
    }),
    { seed: 3, numRuns: 1000 },
  );
  expect(() => new PackedReader(Uint8Array.of(9, 1, 2)).read()).toThrow('ends early');
});

test('any tiles come back as their cells', () => {
  const place = fc.oneof(fc.nat(2), fc.nat(2 ** 27 - 1)).map((tile) => 8 * tile);
  const tile = fc.record({
    level: fc.nat(10),
    origin: fc.tuple(place, place, place),
    cells: fc
      .uniqueArray(fc.oneof(fc.nat(12), fc.nat(511)), { minLength: 1, maxLength: 40 })
      .map((cells) => cells.sort((a, b) => a - b)),
  });
  fc.assert(
    fc.property(fc.array(tile, { minLength: 1 }), (tiles) => {
      const leaves = tiles.flatMap(({ level, origin, cells }) =>
        cells.map((cell) => [level, ...origin.map((start, axis) => start + ((cell >> (3 * axis)) & 7))]),
      );
      const { level, index } = allocateLeaves(leaves.length, {});
      decodeMesh(encodeMesh(writer, 8, tiles), { level, index });
      expect(leaves.map((_, at) => [level, ...index].map((column) => column[at]))).toEqual(leaves);
    }),
    { seed: 2 },
  );
});

test('two fields of pure noise, in sign and exponent too, take under 8 bytes a cell', () => {
  const everyOther = Array.from({ length: 256 }, (_, at) => 2 * at);
  const tiles = Array.from({ length: 16 }, (_, at) => ({
    level: 1,
    origin: [8 * at, 0, 0],
    cells: everyOther,
  }));
  const cells = 16 * 256;
  const fields = [1, 3].map((seed) => {
    const signs = noise(seed + 1, cells);
    return Float32Array.from(
      noise(seed, cells),
      (share, at) => Math.sign(signs[at] - 0.5) * 10 ** (74 * share - 37),
    );
  });
  expect(encodeChunk(8, tiles, fields).length / cells).toBeLessThan(8);
});
