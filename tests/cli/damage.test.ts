import { execFileSync } from 'node:child_process';
import {
  cpSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ensureTools, SYSTEM_PYTHON } from '../../build/runtime/system-packages';
import { readFrame } from '../../solver/store/frame-file';
import { readHistory } from '../../solver/store/history';
import { readManifest, writeManifest } from '../../solver/store/manifest';
import { extendRun, framePath, lostFrames, openRun } from '../../solver/store/run-folder';
import { scratchFolder } from '../unit/store-fixtures';
import { outputOf, rapidity } from './command';
import { begin, expectSameRun, finishedRun, FLAT } from './runs';

function copyOf(directory: string): string {
  const copy = scratchFolder();
  cpSync(directory, copy, { recursive: true });
  return copy;
}

test('a flipped bit in the last frame is named, and resuming makes the frame again', async () => {
  const sound = await finishedRun('explosion-3d', FLAT);
  expect(await outputOf('check', sound)).toBe('Sound frames: 3 of 3.\n');
  const directory = copyOf(sound);
  const bytes = readFileSync(framePath(directory, 2));
  const { primitive } = await readFrame(openRun(directory), 2, { primitive: ['p'] });
  bytes[bytes.indexOf(Buffer.from(primitive.p.buffer))] ^= 1;
  writeFileSync(framePath(directory, 2), bytes);
  const named = expect.stringMatching(/Frame 2 .* is damaged: \/primitive\/p/);
  expect(await rapidity('check', directory)).toMatchObject({ status: 2, stdout: named });
  expect(await rapidity('resume', directory)).toMatchObject({ status: 0, stderr: named });
  await expectSameRun(directory, sound);
});

test('a damaged or lost manifest is rebuilt from the frames, but a newer one is left alone', async () => {
  const directory = await finishedRun('explosion-3d', FLAT);
  const before = extendRun(directory, ['time.end=1']);
  const path = join(directory, 'manifest.json');
  for (const spoil of [() => truncateSync(path, 200), () => rmSync(path)]) {
    spoil();
    expect(() => openRun(directory)).toThrow('check --repair');
    await outputOf('check', directory, '--repair');
    expect(openRun(directory)).toEqual(before);
  }
  writeFileSync(path, readFileSync(path, 'utf8').replace('"version": 1', '"version": 2'));
  expect(await rapidity('check', directory, '--repair')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('format version 2'),
  });
});

test('a run that cannot go on keeps its checkpoint, and a copy can go on with another scheme', async () => {
  // Only the finer cells that the blast brings to the wall sample this inflow's thin bad layer.
  const settings = `domain.min=[-1] domain.max=[1] domain.cells=[20] amr.levels=2 time.end=2 output.frames=20
    domain.boundary=inflow initial.p=x>1&&x<1.005?-1:r<0.4?1:0.1`;
  const directory = scratchFolder();
  const options = settings.split(/\s+/).flatMap((setting) => ['--set', setting]);
  const { status, stderr } = await rapidity('run', 'explosion-3d', '--out', directory, ...options);
  const { index, time } = openRun(directory).frames.at(-1) ?? {};
  expect(time).toBeGreaterThan(0);
  expect(status).toBe(2);
  expect(stderr).toContain('initial.p: it is -1 at x = 1.00');
  expect(stderr).toContain(
    `checkpoint is frame ${index}, at t = ${time}.\nTo go on from there: rapidity resume`,
  );
  await outputOf('check', directory);

  const copy = scratchFolder();
  const change = ['--set', 'scheme.order=2', '--set', 'scheme.cfl=0.2', '--set', 'time.end=0.2'];
  await outputOf('resume', directory, '--frame', '1', '--out', copy, ...change);
  const [original, changed] = [readHistory(directory), readHistory(copy)];
  expect(changed.time.at(-1)).toBe(0.2);
  expect(changed.step.at(-1)).toBeGreaterThan(original.step[original.time.indexOf(0.2)]);
  expect(changed.D.at(-1)).toBeCloseTo(original.D[0], 12);
});

test.skipIf(process.platform === 'win32')(
  'links in a run lead neither reads nor writes out of its folder',
  async () => {
    const sound = await finishedRun('explosion-3d', FLAT);
    for (const name of ['manifest.json', 'problem.toml', 'history.csv', 'frames']) {
      const directory = copyOf(sound);
      rmSync(join(directory, name), { recursive: true });
      symlinkSync(join(sound, name), join(directory, name));
      expect(() => [openRun(directory), readHistory(directory)], name).toThrow(`${name} is a link`);
    }

    const directory = copyOf(sound);
    const mine = join(scratchFolder(), 'mine');
    writeFileSync(mine, 'mine');
    rmSync(framePath(directory, 2));
    for (const name of [
      'manifest.json.partial',
      'history.csv.partial',
      'frames/000002.h5.partial',
      'frames/000002.h5',
    ])
      symlinkSync(mine, join(directory, name));
    expect(lostFrames(directory)).toEqual([{ index: 2, message: expect.stringContaining('is a link') }]);
    await begin(directory).done;
    expect(readFileSync(mine, 'utf8')).toBe('mine');
    await expectSameRun(directory, sound);
  },
);

test('a frame that points into another file, or has a newer version, is refused', async () => {
  ensureTools('python3-h5py');
  const directory = await finishedRun('explosion-3d', FLAT);
  const [path, other] = [framePath(directory, 0), join(scratchFolder(), 'other.h5')];
  renameSync(path, other);
  for (const [edit, message] of [
    [
      'del f["conserved/D"]; f["conserved/D"] = h5py.ExternalLink(other, "conserved/D")',
      '/conserved/D is a link',
    ],
    [
      'del f["mesh"]; f["x"] = h5py.ExternalLink(other, "mesh"); f["mesh"] = h5py.SoftLink("/x")',
      '/mesh is a link',
    ],
    [
      'n = f["mesh/i"].shape; del f["mesh/i"]; f.create_dataset("mesh/i", n, "i4", external=other)',
      'not stored in chunks',
    ],
    ['f.attrs.modify("version", 2)', 'format version 2'],
  ]) {
    cpSync(other, path);
    const script = `import h5py, sys; other = sys.argv[2]; f = h5py.File(sys.argv[1], "r+"); ${edit}; f.close()`;
    execFileSync(SYSTEM_PYTHON, ['-c', script, path, other]);
    const manifest = readManifest(directory);
    manifest.frames[0].bytes = statSync(path).size;
    writeManifest(directory, manifest);
    await expect(readFrame(openRun(directory), 0, { conserved: ['D'] })).rejects.toThrow(message);
  }
});
