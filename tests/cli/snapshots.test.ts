import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ensureTools } from '../../build/runtime/system-packages';
import { packagePath } from '../../solver/base/paths';
import { FrameCache } from '../../solver/analysis/frame-cache';
import { leafAt, leafCentres } from '../../solver/analysis/leaves';
import {
  assertNoRun,
  branchRun,
  createRun,
  extendRun,
  lostSnapshots,
  openRun,
} from '../../solver/store/run-folder';
import { snapshotPath } from '../../solver/store/snapshot-folder';
import { damageToSnapshot } from '../../solver/store/snapshot-reader';
import { isLong } from '../long';
import { mpirunOptions } from '../mpirun';
import { scratchFolder } from '../unit/store-fixtures';
import { outputOf, rapidity } from './command';
import { begin, expectSameRun, finishedRun, FLAT, problemText } from './runs';
import { hasSmallDisks, smallDisk } from './small-disk';

const PLAIN = `${FLAT} time.end=0.5`;
const SETTINGS = `${PLAIN} output.snapshots=8 output.fields=["rho","lorentz"]`;
const TEXT = problemText('explosion-3d', SETTINGS);

const shared = mkdtempSync(join(tmpdir(), 'rapidity-snapshots-'));
const straight = join(shared, 'run');
beforeAll(() => finishedRun('explosion-3d', SETTINGS, straight));
afterAll(() => rmSync(shared, { recursive: true }));

function copyOfRun(): string {
  const directory = join(scratchFolder(), 'copy');
  cpSync(straight, directory, { recursive: true });
  return directory;
}

/** The name and the bytes of every file among the snapshots. */
function filesOf(directory: string): [string, string][] {
  const folder = join(directory, 'snapshots');
  return readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]);
}

test('snapshots change no step and no bit, and each is the first end of a step from its time on', async () => {
  const plain = await finishedRun('explosion-3d', PLAIN);
  await expectSameRun(straight, plain);
  expect(existsSync(join(plain, 'snapshots'))).toBe(false);
  expect(readdirSync(join(straight, 'frames'))).toEqual(readdirSync(join(plain, 'frames')));

  const run = openRun(straight);
  const { time } = new FrameCache(1).frame(run, 0).history();
  const due = Array.from({ length: 9 }, (_, n) => time.find((end) => end > n / 16 - 1e-12));
  expect(run.snapshots.map((snapshot) => snapshot.time)).toEqual(due);
  expect(new Set(due).size).toBe(9);
  for (const { bytes, cells } of run.snapshots) expect(bytes / cells).toBeLessThan(8);
});

test.each([1e-40, 1e38])('snapshots hold a gas in units of %s', async (unit) => {
  const gas = `initial.rho=${unit}*(r<0.5?10:1) initial.p=${unit}*(r<0.5?13:1)`;
  const output = 'time.end=0.05 output.frames=1 output.snapshots=1 output.fields=["rho","U"]';
  const run = openRun(await finishedRun('explosion-3d', `${FLAT} amr.levels=0 ${gas} ${output}`));
  const [snapshot, frame] = [run.snapshots[1].index, 1].map((index) =>
    new FrameCache(2 ** 20).frame(run, index),
  );
  for (const field of ['rho', 'U']) {
    const [{ values }, { values: exact, range }] = [await snapshot.field(field), await frame.field(field)];
    expect(range.max / range.min).toBeGreaterThan(5);
    expect(Math.max(...exact.map((value, leaf) => Math.abs(values[leaf] / value - 1)))).toBeLessThan(
      2 ** -14,
    );
  }
});

test('info and check tell of them, and one that is damaged costs only itself', async () => {
  const directory = copyOfRun();
  const paths = openRun(directory).snapshots.map(({ steps }) => snapshotPath(directory, steps));
  expect(await outputOf('info', directory)).toMatch(
    /Snapshots +9 of rho and lorentz, from t = 0 to 0.5, .*bytes a cell/,
  );

  const change = (path: string, at: number, value: (byte: number) => number) => {
    const bytes = readFileSync(path);
    bytes[(at + bytes.length) % bytes.length] = value(bytes.at(at) as number);
    writeFileSync(path, bytes);
  };
  truncateSync(paths[1], 500);
  change(paths[2], 30, (byte) => byte ^ 1);
  change(paths[3], -5, (byte) => byte ^ 1);
  change(paths[5], 8, () => 2);
  cpSync(paths[7], paths[6]);
  const { status, stdout } = await rapidity('check', directory);
  expect(status).toBe(2);
  expect(stdout.trim().split('\n')).toEqual([
    'Sound frames: 3 of 3.',
    ...[
      [1, 'it has 500 bytes instead of'],
      [2, 'its header does not match its checksum'],
      [5, 'it has format version 2, and this Rapidity reads up to 1'],
      [6, 'it holds step'],
      [3, 'its data do not match their checksum'],
    ].map(([n, cause]) => expect.stringContaining(`${paths[n as number]} cannot be read: ${cause}`)),
    'Sound snapshots: 4 of 9.',
  ]);

  extendRun(directory, ['time.end=0.75']);
  expect(await begin(directory).done).toMatchObject({ outcome: 'finished' });
  const later = openRun(directory).snapshots.filter(({ time }) => time > 0.5);
  expect(later.map(({ time }) => Math.floor(16 * time + 1e-9))).toEqual([9, 10, 11, 12]);
});

test('a branch has the snapshots up to its frame, and goes on to the same ones', async () => {
  const out = join(scratchFolder(), 'branch');
  expect(branchRun(straight, 1, out).snapshots.at(-1)?.time).toBe(0.25);
  await begin(out).done;
  expect(filesOf(out)).toEqual(filesOf(straight));
});

test('a resumed run drops the snapshots beyond its checkpoint, and may change those to come', async () => {
  const directory = copyOfRun();
  rmSync(join(directory, 'frames', '000002.h5'));
  writeFileSync(join(directory, 'snapshots', '00000001.snap.partial'), 'cut short');
  extendRun(directory, ['time.end=0.4', 'output.snapshots=4', 'output.fields=["p"]']);
  await begin(directory).done;
  const { snapshots } = openRun(directory);
  expect(snapshots.map(({ fields }) => fields.join())).toEqual([...Array(5).fill('rho,lorentz'), 'p']);
  expect(filesOf(directory)).toHaveLength(6);
  expect(() => extendRun(directory, ['output.frames=3'])).toThrow('Only time.end');
});

test("a new run does not take over another's snapshots", () => {
  const directory = scratchFolder();
  mkdirSync(join(directory, 'snapshots'));
  assertNoRun(directory);
  cpSync(join(straight, 'snapshots'), join(directory, 'snapshots'), { recursive: true });
  expect(() => assertNoRun(directory)).toThrow(/would overwrite .*snapshots/);
});

test('a run that is killed again and again ends with the same snapshots', async () => {
  const text = problemText(
    'shock-tube-1',
    'domain.cells=[100] amr.levels=1 output.frames=10 output.snapshots=40',
  );
  const [directory, whole] = ['killed', 'whole'].map((name) => join(scratchFolder(), name));
  createRun(directory, text);
  mkdirSync(join(directory, 'snapshots'));
  for (let changes of isLong ? [1, 2, 3, 4, 7, 12, 17, 22, 29] : [19, 28]) {
    const child = spawn(process.execPath, [
      packagePath('dist/solver/cli.js'),
      'resume',
      directory,
      '--threads',
      '1',
    ]);
    const watcher = watch(join(directory, 'snapshots'), () => --changes === 0 && child.kill('SIGKILL'));
    await once(child, 'close');
    watcher.close();
    const run = openRun(directory);
    expect([
      ...lostSnapshots(run),
      ...run.snapshots.flatMap((each) => damageToSnapshot(directory, each) ?? []),
    ]).toEqual([]);
  }
  await begin(directory).done;
  await begin(whole, text).done;
  expect(filesOf(whole)).toHaveLength(41);
  expect(filesOf(directory)).toEqual(filesOf(whole));
});

test('several ranks write one file a snapshot, with the same cells and values', async () => {
  ensureTools('openmpi-bin', 'libopenmpi-dev');
  const directory = join(scratchFolder(), 'run');
  createRun(directory, TEXT);
  const command = [
    process.execPath,
    packagePath('build/rapidity.js'),
    'resume',
    directory,
    '--threads',
    '1',
    '--mpi',
  ];
  const child = spawn('mpirun', [...mpirunOptions(3), ...command], { stdio: 'ignore' });
  expect((await once(child, 'close'))[0]).toBe(0);
  const [ours, alone] = [openRun(directory), openRun(straight)];
  expect(ours.frames.at(-1)?.parts).toBeGreaterThan(1);
  expect(filesOf(directory).map(([name]) => name)).toEqual(filesOf(straight).map(([name]) => name));

  // The smaller budget averages the fine level away, which must not rely on the order of the leaves.
  for (const cache of [new FrameCache(2 ** 26), new FrameCache(60_000)]) {
    for (const { index } of alone.snapshots.slice(-2)) {
      const [found, wanted] = [ours, alone].map((run) => cache.frame(run, index));
      const [tree, centreOf] = [await found.tree(), leafCentres(await wanted.tree())];
      const [{ values }, { values: expected }] = [await found.field('rho'), await wanted.field('rho')];
      expect(values.length).toBe(expected.length);
      const errors = expected.map((value, leaf) =>
        Math.abs(values[leafAt(tree, centreOf(leaf))] / value - 1),
      );
      expect(Math.max(...errors)).toBeLessThan(2 ** -14);
    }
  }
});

test('snapshots that cannot be written are left out with one notice, and the run goes on', async () => {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'snapshots'), 'in the way');
  const { done, events } = begin(directory, TEXT);
  await done;
  expect(events.filter(({ type }) => type === 'notice')).toEqual([
    { type: 'notice', text: expect.stringMatching(/^Snapshots are left out from t = 0: .*The run goes on/) },
  ]);
  await expectSameRun(directory, straight);
});

test.runIf(hasSmallDisks)(
  'on a disk that is nearly full, snapshots leave the room to frames, and come back with more',
  async () => {
    const disk = await smallDisk(2 ** 24);
    const directory = join(disk.folder, 'run');
    disk.fill(2 ** 21);
    const run = begin(directory, TEXT);
    expect(await run.done).toMatchObject({ outcome: 'finished' });
    expect(run.events).toContainEqual({
      type: 'notice',
      text: expect.stringContaining('the disk has no room for them'),
    });
    expect(run.events.filter(({ type }) => type === 'paused')).toEqual([]);
    await expectSameRun(directory, straight);
    expect(openRun(directory).snapshots).toEqual([]);

    extendRun(directory, ['time.end=0.75']);
    disk.free();
    await begin(directory).done;
    expect(openRun(directory).snapshots.at(-1)?.time).toBe(0.75);
  },
);
