import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cell } from '../../../solver/validation/cells';

/** Athena++ writes a file a mesh block; these are the ones after the initial state's. */
function finalFiles(directory: string, extension: string): Buffer[] {
  const names = readdirSync(directory).filter((name) => name.endsWith(`.00001.${extension}`));
  if (names.length === 0) throw new Error(`Athena++ left no final ${extension} output in ${directory}.`);
  return names.map((name) => readFileSync(join(directory, name)));
}

/** The big-endian floats that follow a header line of a legacy VTK file. */
function floatsAfter(file: Buffer, header: string, count?: number): number[] {
  const start = file.indexOf(header);
  const end = file.indexOf('\n', start) + 1;
  const length = count ?? Number(file.toString('latin1', start, end).split(' ')[1]);
  return Array.from({ length }, (_, index) => file.readFloatBE(end + 4 * index));
}

/** The cells of a 3D run's final VTK output, each with its one scalar. */
export function* readVolume(directory: string): Generator<[Cell, number]> {
  for (const file of finalFiles(directory, 'vtk')) {
    const [xs, ys, zs] = ['X', 'Y', 'Z'].map((axis) => floatsAfter(file, `${axis}_COORDINATES`));
    const [nx, ny, nz] = [xs.length - 1, ys.length - 1, zs.length - 1];
    const [dx, dy, dz] = [(xs[nx] - xs[0]) / nx, (ys[ny] - ys[0]) / ny, (zs[nz] - zs[0]) / nz];
    for (const [index, value] of floatsAfter(file, 'LOOKUP_TABLE', nx * ny * nz).entries()) {
      const [i, j, k] = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))];
      yield [{ x: xs[i] + dx / 2, y: ys[j] + dy / 2, z: zs[k] + dz / 2, dx, dy, dz }, value];
    }
  }
}

/** One column of the final table along a line in x, in order of position. */
export function readLine(directory: string, column = 0): number[] {
  return finalFiles(directory, 'tab')
    .flatMap((file) => file.toString().split('\n'))
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .sort((first, second) => first[1] - second[1])
    .map((row) => row[2 + column]);
}
