import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answer } from '../../solver/analysis/answers';
import type { Frame } from '../../solver/analysis/frame';
import { FrameCache } from '../../solver/analysis/frame-cache';
import type { Isosurface } from '../../solver/analysis/isosurface';
import { leafAt, leafCentres } from '../../solver/analysis/leaves';
import type { Answers, Query } from '../../solver/analysis/queries';
import { exportData } from '../../solver/export/export-data';
import { fieldsOf } from '../../solver/problem/fields';
import { parseProblem } from '../../solver/problem/read';
import { firstUnfolding } from '../../solver/problem/unfolding';
import { openRun, type Run } from '../../solver/store/run-folder';
import { openEdges, pointOf, volumeOf } from '../unit/analysis/triangles';
import { scratchFolder } from '../unit/store-fixtures';
import { outputOf, rapidity } from './command';
import { begin } from './runs';

/** It has a mirror at x = 0, a conductor at y = 0 and a period of 1 along z. No component is zero, and neither is div B. */
const MAGNETISED = `
physics.system = "rmhd"
domain.min = [0, -1, 0]
domain.max = [1, 0, 1]
domain.cells = [4, 4, 3]
domain.boundary = { x = ["reflect", "outflow"], y = ["outflow", "conducting"], z = "periodic" }
scheme = { order = 2, flux = "hll" }
amr = { levels = 1, indicator = [], regions = [{ min = [-0.25, -0.25, -1], max = [0.25, 0.25, 3], level = 1 }] }
time.end = 0.01
output.frames = 1
view = { mirror = ["x-", "y+"], repeat = { z = 2 } }
[initial]
rho = "2 + cos(2*x) * cos(3*y) + 0.3 * sin(2*pi*z)"
p = "1 + x^2"
vx = "0.2 * x * cos(y) * cos(2*pi*z)"
vy = "0.3 * y * cos(x)"
vz = "0.1 + 0.2 * x^2 * cos(y)"
Bx = "0.5 + 0.2 * y^2"
By = "0.4 * x * y"
Bz = "0.3 * x * cos(y)"
tracer = "0.5 * x^2"
`;

/** An eighth of a ball, on whose surface of radius 0.5 the density is 1.5. */
const BALL = `
reference = "radial"
scheme.order = 2
time.end = 0.001
output.frames = 1
initial = { rho = "2 - r", p = "2 - r^2" }
view = { field = "p", surface = "rho", isovalue = 1.5, mirror = ["x-", "y-", "z-"] }
[domain]
min = [0, 0, 0]
max = [0.8, 0.8, 0.8]
cells = [8, 8, 8]
boundary = { x = ["reflect", "outflow"], y = ["reflect", "outflow"], z = ["reflect", "outflow"] }
`;

async function runOf(text: string, ...set: string[]): Promise<Run> {
  const directory = join(scratchFolder(), 'run');
  await begin(directory, parseProblem(text, { set }).text, { backend: 'js' }).done;
  return openRun(directory);
}

function lastFrame(run: Run, budgetBytes = 1e9): Frame {
  return new FrameCache(budgetBytes).frame(run, 1, firstUnfolding(run.problem));
}

function ask<Asked extends Query>(frame: Frame, query: Asked): Promise<Answers[Asked['kind']]> {
  return answer(frame, query) as Promise<Answers[Asked['kind']]>;
}

function expectAlike(found: ArrayLike<number>, wanted: ArrayLike<number>, name: string): void {
  expect(found.length, name).toBe(wanted.length);
  const gaps = Array.from(wanted, (value, at) => Math.abs(found[at] - value) / (1 + Math.abs(value)));
  expect(
    gaps.reduce((most, gap) => Math.max(most, gap)),
    name,
  ).toBeLessThan(1e-5);
}

test('a part that is mirrored and repeated equals a run of the whole box', async () => {
  const part = lastFrame(await runOf(MAGNETISED));
  const whole = lastFrame(
    await runOf(
      MAGNETISED,
      ...['domain.min=[-1,-1,0]', 'domain.max=[1,1,2]', 'domain.cells=[8,8,6]'],
      ...['domain.boundary={x=outflow,y=outflow}', 'view.mirror=[]', 'view.repeat.z=1'],
    ),
  );
  expect(part.problem.domain).toEqual(whole.problem.domain);
  const [partTree, wholeTree] = [await part.tree(), await whole.tree()];
  expect(new Set(wholeTree.mesh.level)).toEqual(new Set([0, 1]));
  const centreOf = leafCentres(wholeTree);
  const twins = Array.from(wholeTree.mesh.level, (_, leaf) => leafAt(partTree, centreOf(leaf)));
  expect(new Set(twins).size).toBe(partTree.mesh.level.length);

  for (const name of [...fieldsOf(whole.problem).map((field) => field.name), '=x*vy + y*Bz + z']) {
    const { values } = await part.field(name);
    expectAlike(
      twins.map((twin) => values[twin]),
      (await whole.field(name)).values,
      name,
    );
  }

  for (let leaf = 0; leaf < twins.length; leaf += 97) {
    const probe = { kind: 'probe', field: 'vorticity-x', point: centreOf(leaf) } as const;
    const { stored } = await ask(whole, probe);
    expect(Math.abs(stored.Phi)).toBeGreaterThan(1e-7);
    const close = Object.entries(stored).map(([name, value]) => [name, expect.closeTo(value, 9)]);
    expect((await ask(part, probe)).stored).toEqual(Object.fromEntries(close));
  }

  const expectSame = async <Asked extends Query>(
    query: Asked,
    numbersOf: (answered: Answers[Asked['kind']]) => ArrayLike<number>,
  ): Promise<void> =>
    expectAlike(numbersOf(await ask(part, query)), numbersOf(await ask(whole, query)), query.kind);
  const surface = { kind: 'isosurface', field: 'rho', value: 2.4 } as const;
  await expectSame(surface, ({ positions }) => positions);
  await expectSame(surface, ({ normals }) => normals);
  await expectSame(surface, ({ triangles }) => triangles);
  await expectSame({ kind: 'voxels', field: 'By' }, ({ values }) => values);
  await expectSame({ kind: 'slice', field: 'vy', axis: 2, position: 1.5 }, ({ values }) => values);
  await expectSame({ kind: 'plane', field: 'vx', axis: 0, compare: false }, ({ values }) => values);
});

test('the known solution is mirrored with the cells, and too many copies are averaged', async () => {
  const run = await runOf(BALL);
  const { values, comparison } = await ask(lastFrame(run), {
    kind: 'line',
    field: 'vx',
    compare: true,
    from: [-0.7, -0.15, 0.15],
    to: [0.7, -0.15, 0.15],
  });
  expect(values[0]).toBeLessThan(0);
  expect(comparison?.meanError).toBeLessThan(0.1 * Math.abs(values[0]));

  const budgetBytes = 64 * 2 * run.frames[1].cells;
  expect(new FrameCache(budgetBytes).frame(run, 1).caveat).toBeUndefined();
  const averaged = lastFrame(run, budgetBytes);
  expect(averaged.caveat).toContain('averaged to');
  const { values: speeds, range } = await averaged.field('vx');
  expect(speeds).toHaveLength((await averaged.tree()).mesh.level.length);
  expect(range.max).toBeGreaterThan(0);
  expect(range.min).toBe(-range.max);
});

type Surface = Pick<Isosurface, 'positions' | 'normals' | 'triangles'>;

/** How far the normals within half a cell of the plane z = 0 lean from the radius, away from it, on average. */
function leanAtMirror({ positions, normals }: Surface): number {
  const leans = Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const [point, normal] = [pointOf(positions, vertex), pointOf(normals, vertex)];
    return Math.abs(point.z) > 0.051 ? [] : (normal.z - point.z / point.length()) * (point.z < 0 ? -1 : 1);
  }).flat();
  return Math.abs(leans.reduce((sum, lean) => sum + lean) / leans.length);
}

function readPly(path: string): Surface {
  const file = readFileSync(path);
  const body = file.subarray(file.indexOf('end_header\n') + 'end_header\n'.length);
  const [vertices, faces] = [...file.toString('latin1').matchAll(/element \w+ (\d+)/g)].map(
    ([, count]) => +count,
  );
  const vectors = (offset: number): Float32Array =>
    Float32Array.from({ length: 3 * vertices }, (_, at) =>
      body.readFloatLE(24 * Math.floor(at / 3) + 4 * (at % 3) + offset),
    );
  const triangles = Uint32Array.from({ length: 3 * faces }, (_, at) =>
    body.readInt32LE(24 * vertices + 13 * Math.floor(at / 3) + 1 + 4 * (at % 3)),
  );
  return { positions: vectors(0), normals: vectors(12), triangles };
}

test('the exported surface of a mirrored octant is one closed sphere with no crease', async () => {
  const { directory } = await runOf(BALL);
  const out = join(scratchFolder(), 'ball.ply');
  await exportData({ directory, format: 'ply', frame: 0, out });
  const sphere = readPly(out);
  const vertices = sphere.positions.length / 3;
  expect(openEdges(sphere)).toEqual([]);
  // Euler's formula: a wall left between two copies would break it.
  expect(vertices - sphere.triangles.length / 6).toBe(2);
  expect(volumeOf(sphere) / ((4 / 3) * Math.PI * 0.5 ** 3)).toBeCloseTo(1, 1);
  expect(leanAtMirror(sphere)).toBeLessThan(0.03);

  const command = ['export', directory, '--format', 'ply', '--frame', '0', '--out', out];
  await outputOf(...command, '--mirror', 'x-,y-');
  const half = readPly(out);
  const rim = openEdges(half).flat();
  expect(new Set(rim.map((vertex) => pointOf(half.positions, vertex).z))).toEqual(new Set([0]));
  // At an open rim the normals lean, so copies that were only laid side by side would fail above.
  expect(leanAtMirror(half)).toBeGreaterThan(0.03);

  for (const [option, value, cause] of [
    ['--mirror', 'x+', 'the face x+ is outflow'],
    ['--repeat', 'z=2', 'the z axis is not periodic'],
    ['--repeat', '2', 'as in y=2,z=2'],
  ])
    expect(await rapidity(...command, option, value)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
});
