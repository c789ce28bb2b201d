// Exported surfaces in boxes that single precision cannot hold.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../solver/base/paths';
import { exportData } from '../../solver/export/export-data';
import type { ExportOptions } from '../../solver/export/request';
import { isLong } from '../long';
import { finishedRun } from './runs';

const blob = packagePath('tests', 'fixtures', 'pictures', 'blob.toml');
const folder = mkdtempSync(join(tmpdir(), 'rapidity-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const runIn = (L: number, O: number): Promise<string> =>
  finishedRun(blob, `parameters.L=${L} parameters.O=${O}`, join(folder, `${L} ${O}`));

async function exported(directory: string, format: string, options: ExportOptions = {}) {
  const out = join(mkdtempSync(join(folder, 'out-')), `surface.${format}`);
  const { warnings } = await exportData({
    directory,
    format,
    frame: 'last',
    out,
    options: { field: 'rho', value: 4, ...options },
  });
  return { bytes: readFileSync(out), warnings };
}

/** The coordinates and the paint of the vertices, whichever types the header gives them. */
function readPly(bytes: Buffer): { coordinates: number[]; paint: number[]; header: string } {
  const start = bytes.indexOf('end_header\n') + 11;
  const header = bytes.toString('ascii', 0, start);
  const properties = [...header.matchAll(/property (double|float|uchar) (\w+)/g)];
  const [coordinates, paint]: number[][] = [[], []];
  for (let vertex = 0, at = start; vertex < Number(/vertex (\d+)/.exec(header)?.[1]); vertex++) {
    for (const [, type, name] of properties) {
      const value = type === 'double' ? bytes.readDoubleLE(at) : type === 'float' ? bytes.readFloatLE(at) : 0;
      at += type === 'double' ? 8 : type === 'float' ? 4 : 1;
      if (/^[xyz]$/.test(name)) coordinates.push(value);
      if (name === 'quality') paint.push(value);
    }
  }
  return { coordinates, paint, header };
}

/** The coordinates after the node's transform, and with z up again. */
function readGltf(bytes: Buffer): number[] {
  const { nodes, bufferViews, buffers } = JSON.parse(bytes.toString());
  const { translation: [x, z, minusY] = [0, 0, 0], scale = [1, 1, 1] } = nodes[0];
  const binary = Buffer.from(buffers[0].uri.split(',')[1], 'base64').subarray(bufferViews[1].byteOffset);
  return Array.from(
    { length: bufferViews[1].byteLength / 4 },
    (_, at) => [x, -minusY, z][at % 3] + scale[at % 3] * binary.readFloatLE(4 * at),
  );
}

function readStl(bytes: Buffer): number[] {
  return Array.from({ length: 9 * bytes.readUInt32LE(80) }, (_, at) =>
    bytes.readFloatLE(96 + 50 * Math.floor(at / 9) + 4 * (at % 9)),
  );
}

function expectClose(found: number[], expected: number[]): void {
  expect(found).toHaveLength(expected.length);
  expect(Math.max(...found.map((value, at) => Math.abs(value - expected[at])))).toBeLessThan(1e-5);
}

let plain: { directory: string; vertices: number[]; corners: number[] };

beforeAll(async () => {
  const directory = await runIn(1, 0);
  const { coordinates, header } = readPly((await exported(directory, 'ply')).bytes);
  expect(header).toContain('property float x');
  expect(Math.max(...coordinates) - Math.min(...coordinates)).toBeCloseTo(0.6 * Math.sqrt(Math.log(3)), 1);
  plain = { directory, vertices: coordinates, corners: readStl((await exported(directory, 'stl')).bytes) };
});

describe.each([
  { L: 1e15, O: 0, stl: 'in place' },
  { L: 2, O: -1e9, stl: 'moved' },
  { L: 1e45, O: 0, stl: 'scaled' },
  ...(isLong
    ? [
        { L: 1e-15, O: 0, stl: 'in place' },
        { L: 1, O: 1e5, stl: 'moved' },
      ]
    : []),
])('a box of side $L at $O', ({ L, O, stl }) => {
  let directory: string;
  beforeAll(async () => void (directory = await runIn(L, O)));
  const inBox = (coordinate: number): number => (coordinate - O) / L;

  test('PLY and glTF hold the whole surface in its place', async () => {
    const [ply, gltf] = [
      await exported(directory, 'ply', { paint: '=x' }),
      await exported(directory, 'gltf'),
    ];
    const { coordinates, paint } = readPly(ply.bytes);
    expectClose(coordinates.map(inBox), plain.vertices);
    expectClose(
      paint.map(inBox),
      plain.vertices.filter((_, at) => at % 3 === 0),
    );
    expectClose(readGltf(gltf.bytes).map(inBox), plain.vertices);
    expect(ply.warnings).toEqual(stl === 'in place' ? [] : [expect.stringContaining('double precision')]);
    expect(gltf.warnings).toEqual([]);
  });

  test(`STL holds it ${stl}`, async () => {
    const { bytes, warnings } = await exported(directory, 'stl');
    const [shift, unit] = [stl === 'in place' ? 0 : 0.5, stl === 'scaled' ? 1 : L];
    expectClose(
      readStl(bytes).map((place) => place / unit + shift),
      plain.corners,
    );
    expect(warnings).toEqual(
      stl === 'in place' ? [] : [expect.stringContaining(`measured from (${O + L / 2}, `)],
    );
  });
});

test('a field beyond single precision has its surface, and PLY holds its values', async () => {
  const options = { field: '=rho*1e50', value: 4e50, paint: '=rho*1e-50' };
  const { coordinates, paint } = readPly((await exported(plain.directory, 'ply', options)).bytes);
  expectClose(coordinates, plain.vertices);
  expectClose(
    paint.map((value) => value / 4e-50),
    paint.map(() => 1),
  );
  expect((await exported(plain.directory, 'gltf', options)).warnings).toEqual([
    expect.stringContaining('not its values'),
  ]);
});
