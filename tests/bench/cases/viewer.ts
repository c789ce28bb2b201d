import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ensureTools, SYSTEM_PYTHON } from '../../../build/runtime/system-packages';
import { answer } from '../../../solver/analysis/answers';
import { FrameCache } from '../../../solver/analysis/frame-cache';
import type { Isosurface } from '../../../solver/analysis/isosurface';
import { packagePath } from '../../../solver/base/paths';
import { findFrame, openRun, type Run } from '../../../solver/store/run-folder';
import {
  atLeast,
  atMost,
  between,
  exactly,
  reported,
  type Measurement,
} from '../../../solver/validation/measurement';
import { Unavailable, type Bench, type BenchCase } from '../case';
import { timeProcess } from '../process';
import { runRapidity } from '../rapidity';
import { median, type AppTimes } from './viewer-times';

const here = (name: string): string => packagePath('tests', 'bench', 'cases', name);
const MEBIBYTE = 2 ** 20;

async function* againstVtk(bench: Bench, run: Run): AsyncGenerator<Measurement> {
  ensureTools('python3-vtk9');
  const { index, cells } = findFrame(run, 'last');
  const frame = new FrameCache(2 ** 31).frame(run, index);
  const { field = 'rho', isovalue: value = 0.2 } = run.problem.view;
  await frame.field(field);
  await frame.tree();
  const seconds: number[] = [];
  let triangles = 0;
  while (seconds.length < 5) {
    const start = performance.now();
    triangles =
      ((await answer(frame, { kind: 'isosurface', field, value })) as Isosurface).triangles.length / 3;
    seconds.push((performance.now() - start) / 1000);
  }

  const file = join(bench.scratch(), 'cells.vtu');
  const command = [
    packagePath('build', 'rapidity.js'),
    'export',
    run.directory,
    '--format',
    'vtu',
    '--out',
    file,
  ];
  await timeProcess(process.execPath, command);
  const vtk = JSON.parse(
    (await timeProcess(SYSTEM_PYTHON, [here('viewer-vtk.py'), file, field, String(value)])).stdout,
  );
  yield exactly(`cells that VTK ${vtk.version} read`, vtk.cells, cells);
  yield reported('isosurface: triangles', triangles);
  yield reported('vtkContourFilter: triangles', vtk.triangles);
  yield reported('isosurface: s', median(seconds));
  yield reported('vtkContourFilter: s', vtk.general);
  yield reported('vtkContour3DLinearGrid: s', vtk.linear);
  yield reported('vtkCellDataToPointData, which both need first: s', vtk.toPoints);
  yield atMost('isosurface over vtkContourFilter', median(seconds) / vtk.general, 1);
  yield atMost('isosurface over vtkContour3DLinearGrid', median(seconds) / vtk.linear, 1.5);
}

/** The app needs a display and its own build, so it is driven as the end-to-end tests are. */
async function timeApp(bench: Bench, directory: string): Promise<AppTimes> {
  const out = join(bench.scratch(), 'times.json');
  await timeProcess(process.execPath, [packagePath('build', 'launch.js'), 'e2e', '--config', here('')], {
    env: { VIEWER_RUN: directory, VIEWER_TIMES: out },
  }).catch(({ stdout, message }) => Promise.reject(new Error(stdout || message)));
  return JSON.parse(readFileSync(out, 'utf8'));
}

function* scrubbing(times: AppTimes): Generator<Measurement> {
  yield reported('first picture, drawn too: s', times.firstDrawn / 1000);
  yield reported('a frame from disk: s', times.newFrame / 1000);
  yield atMost('script on the UI thread for a new isosurface: ms', times.script, 50);
  yield exactly('stale frames shown in 500 scrubs', times.staleFrames, 0);
  yield atLeast('geometry that passed through the cache: MiB', times.bytesFetched / MEBIBYTE, 512);
  yield between('arrays that the page then holds: MiB', times.bytesHeld / MEBIBYTE, 256, 512);
}

export const viewer: BenchCase = {
  name: 'viewer',
  title: 'The viewer on a frame of two million cells',
  async *measure(bench) {
    const { directory, cells } = await runRapidity(bench, {
      problem: 'explosion-3d',
      settings: {
        'domain.cells': [48, 48, 48],
        'amr.levels': 3,
        'parameters.R': 0.6,
        'time.end': 4e-4,
        'output.frames': 2,
      },
    });
    yield atLeast('cells', cells, 2e6);
    yield* againstVtk(bench, openRun(directory));
    const times = await timeApp(bench, directory);
    yield atMost('first picture: s', times.first / 1000, 2);
    yield atMost('a moved slice: ms', times.movedSlice, 100);
    yield atMost('a cached frame: ms', times.cachedFrame, 50);
    yield* scrubbing(times);
  },
};

export const viewerOfRun: BenchCase = {
  name: 'viewer-run',
  title: 'The viewer on the 3D run that RAPIDITY_BENCH_RUN names',
  onRequest: true,
  async *measure(bench) {
    const given = process.env.RAPIDITY_BENCH_RUN;
    if (!given) throw new Unavailable('RAPIDITY_BENCH_RUN names no run');
    const run = openRun(resolve(process.env.INIT_CWD ?? '', given));
    yield reported('cells in the last frame', findFrame(run, 'last').cells);
    const times = await timeApp(bench, run.directory);
    yield reported('first picture: s', times.first / 1000);
    yield reported('a moved slice: ms', times.movedSlice);
    yield reported('a cached frame: ms', times.cachedFrame);
    yield* scrubbing(times);
  },
};
