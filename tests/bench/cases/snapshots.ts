import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { bytesOf } from '../../../solver/analysis/bytes';
import { FrameCache } from '../../../solver/analysis/frame-cache';
import { sum } from '../../../solver/base/arrays';
import { packagePath } from '../../../solver/base/paths';
import { firstUnfolding } from '../../../solver/problem/unfolding';
import { conservedNames, primitiveNames } from '../../../solver/problem/variables';
import { readFrame } from '../../../solver/store/frame-file';
import { findFrame, openRun, type Run } from '../../../solver/store/run-folder';
import {
  atLeast,
  atMost,
  between,
  exactly,
  reported,
  type Measurement,
} from '../../../solver/validation/measurement';
import type { Bench, BenchCase } from '../case';
import { timeProcess } from '../process';
import { runRapidity, type TimedRun } from '../rapidity';

const FLAGSHIP = { problem: 'richtmyer-meshkov-spike', threads: 2 };
const MEBIBYTE = 2 ** 20;
/** Small, so that the flagship's snapshots pass through it many times over. */
const ANALYSIS_BUDGET = 128 * MEBIBYTE;
const PAGE_BUDGET = 512 * MEBIBYTE;

function lastFrameOf({ directory }: TimedRun): Promise<unknown> {
  const run = openRun(directory);
  const all = {
    conserved: conservedNames(run.problem),
    primitive: primitiveNames(run.problem),
    fallback: true,
  };
  return readFrame(run, findFrame(run, 'last').index, all);
}

export const snapshotCost: BenchCase = {
  name: 'snapshot-cost',
  title: 'The built-in Richtmyer-Meshkov spike with and without its snapshots, on two threads',
  onRequest: true,
  async *measure(bench) {
    const [taken, plain]: TimedRun[][] = [[], []];
    // In this order a steady drift of the machine's speed cancels.
    for (const runs of [taken, plain, plain, taken])
      runs.push(
        await runRapidity(bench, { ...FLAGSHIP, settings: runs === plain ? { 'output.snapshots': 0 } : {} }),
      );
    const [withThem, without] = [taken, plain].map(
      (runs) => sum(runs.map(({ seconds }) => seconds)) / runs.length,
    );
    const { snapshots } = openRun(taken[0].directory);
    yield atLeast('snapshots', snapshots.length, 240);
    yield atMost(
      'bytes a cell, in the largest',
      Math.max(...snapshots.map(({ bytes, cells }) => bytes / cells)),
      8,
    );
    yield reported('all snapshots: MB', sum(snapshots.map(({ bytes }) => bytes)) / 1e6);
    yield reported('start to exit without: s', without);
    yield reported('start to exit with: s', withThem);
    yield reported('one run without over the other', plain[0].seconds / plain[1].seconds);
    yield atMost('with over without', withThem / without, 1.05);
    const isSame = isDeepStrictEqual(await lastFrameOf(taken[0]), await lastFrameOf(plain[0]));
    yield exactly('last checkpoints that differ in any bit', Number(!isSame), 0);
  },
};

/** What the analysis thread does while the timeline is dragged, with the process's arrays counted from outside the cache. */
async function* inAnalysis(run: Run): AsyncGenerator<Measurement> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const arrayBytes = (): number => {
    // Arrays are swept in the background, which the next collection waits for.
    for (let pass = 0; pass < 2; pass++) collect();
    return process.memoryUsage().arrayBuffers;
  };
  // What the code allocates once, on its first use, is not the cache's.
  await new FrameCache(ANALYSIS_BUDGET).frame(run, run.snapshots[0].index).tree();
  const cache = new FrameCache(ANALYSIS_BUDGET);
  const atFirst = arrayBytes();
  let [passed, most, milliseconds] = [0, 0, 0];
  const read = async ({ index, fields }: Run['snapshots'][number]): Promise<void> => {
    const start = performance.now();
    const frame = cache.frame(run, index, firstUnfolding(run.problem));
    passed += bytesOf(await frame.tree());
    for (const field of fields) passed += bytesOf(await frame.field(field));
    milliseconds += performance.now() - start;
  };
  for (const snapshot of run.snapshots) {
    await read(snapshot);
    most = Math.max(most, arrayBytes() - atFirst);
  }
  yield reported('reading a snapshot and its mirror images: ms', milliseconds / run.snapshots.length);
  yield atLeast('through the analysis cache: MiB', passed / MEBIBYTE, (2 * ANALYSIS_BUDGET) / MEBIBYTE);
  yield atMost('most that it held: MiB', most / MEBIBYTE, ANALYSIS_BUDGET / MEBIBYTE);
}

async function* inApp(bench: Bench, run: Run): AsyncGenerator<Measurement> {
  // A copy, since the app starts from a run's saved view and saves its own.
  const directory = join(bench.scratch(), 'run');
  cpSync(run.directory, directory, { recursive: true, filter: (path) => !path.endsWith('view.json') });
  const out = join(bench.scratch(), 'held.json');
  const command = [
    packagePath('build', 'launch.js'),
    'e2e',
    '--config',
    packagePath('tests', 'bench', 'scrubbing'),
  ];
  await timeProcess(process.execPath, command, { env: { VIEWER_RUN: directory, VIEWER_HELD: out } }).catch(
    ({ stdout, message }) => Promise.reject(new Error(stdout || message)),
  );
  const held: number[] = JSON.parse(readFileSync(out, 'utf8'));
  // The lower bound shows that the scrubbing was enough to fill the cache.
  const budget = PAGE_BUDGET / MEBIBYTE;
  yield between('most arrays that the page held: MiB', Math.max(...held) / MEBIBYTE, 0.8 * budget, budget);
}

export const snapshotScrubbing: BenchCase = {
  name: 'snapshot-scrubbing',
  title: 'Scrubbing through the snapshots of the spike, or of the run that RAPIDITY_BENCH_RUN names',
  onRequest: true,
  async *measure(bench) {
    const given = process.env.RAPIDITY_BENCH_RUN;
    const run = openRun(
      given ? resolve(process.env.INIT_CWD ?? '', given) : (await runRapidity(bench, FLAGSHIP)).directory,
    );
    yield* inAnalysis(run);
    yield* inApp(bench, run);
  },
};
