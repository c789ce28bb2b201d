import { join } from 'node:path';
import { expect, test } from 'vitest';
import { frameOf, checkpointOf, timelineOf } from '../../../renderer/data/frames';
import { namedFieldsIn, noteOnLacking, withSnapshotsOf } from '../../../renderer/data/usable-snapshots';
import { defaultView } from '../../../renderer/layers/default-view';
import { fieldsOfView } from '../../../renderer/scene/view-queries';
import { answer } from '../../../solver/analysis/answers';
import { FrameCache } from '../../../solver/analysis/frame-cache';
import { followsFrom, storedFieldsOf } from '../../../solver/analysis/held-fields';
import { leafCentres, leafVolumes } from '../../../solver/analysis/leaves';
import type { Answers } from '../../../solver/analysis/queries';
import { packagePath } from '../../../solver/base/paths';
import { listProblems, loadProblem } from '../../../solver/problem/library';
import { noUnfolding } from '../../../solver/problem/unfolding';
import { footprintOf } from '../../../solver/store/footprint';
import { openRun } from '../../../solver/store/run-folder';

/** A 2D blast with a wall at x = 0. It has two frames, and snapshots of rho, vx and lorentz at and between them. */
const run = openRun(packagePath(join('tests', 'fixtures', 'snapshots-v1')));
const cache = new FrameCache(2 ** 26);
const [first, second, last] = [run.snapshots[0], run.snapshots[1], run.snapshots[run.snapshots.length - 1]];

test.each(['rho', 'vx', 'lorentz', 'level', '=rho*vx + x'])(
  'a snapshot of version 1 has the %s of its frame, in a mirror too',
  async (field) => {
    const unfolding = { ...noUnfolding, mirror: ['x-' as const] };
    const [snapshot, frame] = [last.index, 1].map((index) => cache.frame(run, index, unfolding));
    expect((await snapshot.tree()).mesh).toEqual((await frame.tree()).mesh);
    const [{ values }, { values: exact, range }] = [await snapshot.field(field), await frame.field(field)];
    const error = Math.max(...values.map((value, leaf) => Math.abs(value - exact[leaf])));
    expect(error).toBeLessThan(1e-4 * (range.max - range.min));
  },
);

test('a field that a snapshot lacks is named, and the probe gives what it has', async () => {
  const frame = cache.frame(run, second.index);
  for (const field of ['p', '=rho/p'])
    await expect(frame.field(field)).rejects.toThrow(
      /^The snapshot at t = .* has no p: it holds only rho, vx and lorentz\./,
    );
  const { stored, derived } = (await answer(frame, {
    kind: 'probe',
    field: 'schlieren',
    point: [0.5, 0.1, 0],
  })) as Answers['probe'];
  expect(Object.keys(stored).sort().join(' ')).toBe('dx dy dz level lorentz rho vx x y z');
  expect(Math.abs(stored.x - 0.5)).toBeLessThan(0.51 * stored.dx);
  expect(derived.schlieren).toBeGreaterThan(0);
});

test('averaging a snapshot down, and interpolating between two meshes, keep the integral of a field', async () => {
  const integral = async (frame: ReturnType<FrameCache['frame']>) => {
    const volumeOf = leafVolumes(await frame.tree());
    return Array.from((await frame.field('rho')).values).reduce(
      (sum, rho, leaf) => sum + rho * volumeOf(leaf),
      0,
    );
  };
  const coarse = new FrameCache(50 * last.cells).frame(run, last.index);
  expect(coarse.caveat).toContain('averaged to level 0');
  const [before, after] = [await integral(cache.frame(run, 0)), await integral(cache.frame(run, last.index))];
  expect((await integral(coarse)) / after).toBeCloseTo(1, 6);

  expect(first.cells).not.toBe(last.cells);
  expect(Math.abs(after / before - 1)).toBeGreaterThan(1e-3);
  for (const share of [0.25, 0.75]) {
    const between = cache.frame(run, { time: share * last.time, between: [0, last.index] });
    expect((await integral(between)) / (before + share * (after - before))).toBeCloseTo(1, 6);
    const { values } = await between.field('=t + x');
    expect(values[0]).toBeCloseTo(share * last.time + leafCentres(await between.tree())(0)[0], 6);
  }
});

test('the timeline prefers frames, and does without snapshots that lack a field', () => {
  expect(timelineOf(run).map(({ index }) => index)).toEqual([
    0,
    ...run.snapshots.slice(1, -1).map(({ index }) => index),
    1,
  ]);
  expect(frameOf(run, second.index)).toBe(second);
  expect(checkpointOf(run, second.index)).toBe(run.frames[0]);
  expect(withSnapshotsOf(run, namedFieldsIn('=schlieren * 1e5 + lorentz'))).toBe(run);
  const fields = namedFieldsIn('=vorticity_z / rho');
  expect(frameOf(withSnapshotsOf(run, fields), second.index)).toBe(run.frames[0]);
  expect(noteOnLacking(run, fields)).toBe(
    'The snapshots hold rho, vx and lorentz but not vorticity-z, so only frames are shown.',
  );
});

test.each(listProblems().map(({ name }) => name))(
  'snapshots of %s hold what its first view shows',
  (name) => {
    const { problem } = loadProblem(name);
    expect(problem.output.snapshots > 0).toBe(name.startsWith('richtmyer-meshkov'));
    const held = storedFieldsOf(problem);
    expect(fieldsOfView(defaultView(problem), problem).filter((field) => !followsFrom(held, field))).toEqual(
      [],
    );
  },
);

test('the estimate counts snapshots, but no more than there are steps', () => {
  const diskWith = (snapshots: number, steps?: number) =>
    footprintOf({ ...run.problem, output: { ...run.problem.output, snapshots } }, last.cells, steps).disk;
  const each = (diskWith(99) - diskWith(0)) / 100;
  expect(each / last.bytes).toBeGreaterThan(0.5);
  expect(each / last.bytes).toBeLessThan(2);
  expect(diskWith(99, 10)).toBe(diskWith(10));
});

test.each([
  ['["rho", "presure"]', 'there is no field called "presure"'],
  ['["tracer"]', 'there is no tracer'],
  ['["Bx"]', 'rhd has no Bx'],
  ['["=p/rho"]', 'it takes names'],
  ['[]', 'it must be a list'],
])('output.fields = %s is refused', (fields, cause) => {
  expect(() => loadProblem('explosion-3d', { set: [`output.fields=${fields}`] })).toThrow(
    `output.fields: ${cause}`,
  );
});
