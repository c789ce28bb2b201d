import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportData } from '../../solver/export/export-data';
import { beginFrame } from '../../solver/store/frame-file';
import { allocateLeaves } from '../../solver/store/frame-layout';
import { createRun, framePath, type Run } from '../../solver/store/run-folder';
import { allColumns, scratchFolder, tallyAt } from './store-fixtures';

const PROBLEM = `
physics = { system = "rmhd", gamma = 1.5 }
domain = { min = [-1, 2], max = [1, 5], cells = [2, 1] }
amr = { levels = 1, factor = 3 }
time.end = 1
initial = { rho = 1, p = 1, tracer = 0 }
`;

// rho = 0.8, p = 0.1, v = 0.6 and B = 1/3 along x, so W = 1.25 and rho h = 1.1.
const INERTIA = 1.1 * 1.25 ** 2;
const STATE = { D: 1, Sx: 0.6 * INERTIA, U: INERTIA - 0.1 + 1 / 18, Bx: 1 / 3, Dtracer: 0.25 };

/** One coarse cell, and nine fine ones to its right. */
async function twoLevelRun(): Promise<Run> {
  const run = createRun(scratchFolder(), PROBLEM);
  const leaves = allocateLeaves(10, allColumns(run));
  leaves.level.fill(1, 1);
  leaves.index[0].set([0, 3, 4, 5, 3, 4, 5, 3, 4, 5]);
  leaves.index[1].set([0, 0, 0, 0, 1, 1, 1, 2, 2, 2]);
  for (const [name, value] of Object.entries(STATE)) leaves.conserved[name].fill(value);
  const writer = await beginFrame(run, 0, tallyAt(0), [1, 9]);
  writer.append(leaves);
  writer.finish();
  return run;
}

const exportCells = ({ directory }: Run, out: string) =>
  exportData({ directory, format: 'csv', frame: 0, out });

test('a row has the place of its cell, the stored state exactly, and primitives in double precision', async () => {
  const out = join(scratchFolder(), 'new', 'cells.csv');
  await exportCells(await twoLevelRun(), out);
  const [header, ...lines] = readFileSync(out, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const rows = lines.map((line) => Object.fromEntries(header.map((name, at) => [name, Number(line[at])])));
  const near = (value: number): unknown => expect.closeTo(value, 11);

  expect(header.join()).toBe('x,y,z,dx,dy,dz,level,rho,vx,vy,vz,p,D,Sx,Sy,Sz,U,Bx,By,Bz,Phi,tracer');
  expect(rows).toHaveLength(10);
  expect(rows[0]).toMatchObject({ x: -0.5, y: 3.5, z: 0, dx: 1, dy: 3, dz: 1, level: 0 });
  expect(rows[9]).toMatchObject({ x: near(5 / 6), y: 4.5, z: 0, dx: 1 / 3, dy: 1, dz: 1, level: 1 });
  expect(rows[9]).toMatchObject({ Sx: STATE.Sx, U: STATE.U, Bx: STATE.Bx, tracer: 0.25 });
  expect(rows[9]).toMatchObject({ rho: near(0.8), vx: near(0.6), vy: near(0), p: near(0.1) });
});

test('a failed export leaves the earlier file as it was', async () => {
  const run = await twoLevelRun();
  const bytes = readFileSync(framePath(run.directory, 0));
  bytes[bytes.indexOf(Buffer.from(Float64Array.of(STATE.U).buffer))] ^= 1;
  writeFileSync(framePath(run.directory, 0), bytes);
  const folder = scratchFolder();
  writeFileSync(join(folder, 'cells.csv'), 'earlier');
  await expect(exportCells(run, join(folder, 'cells.csv'))).rejects.toThrow('/conserved/U');
  expect(readdirSync(folder)).toEqual(['cells.csv']);
  expect(readFileSync(join(folder, 'cells.csv'), 'utf8')).toBe('earlier');
});

test("an export replaces neither a folder nor a run's own file", async () => {
  const run = await twoLevelRun();
  await expect(exportCells(run, run.directory)).rejects.toThrow('is a folder');
  await expect(exportCells(run, join(run.directory, 'history.csv'))).rejects.toThrow('part of a run');
});
