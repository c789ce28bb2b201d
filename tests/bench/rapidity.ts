import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend } from '../../solver/backend/addon';
import { packagePath } from '../../solver/base/paths';
import { loadProblem } from '../../solver/problem/library';
import type { Quality } from '../../solver/problem/read';
import type { RunSummary } from '../../solver/run/messages';
import { asOverrides, type Overrides } from '../../solver/validation/solve';
import { mpirunOptions } from '../mpirun';
import type { Bench } from './case';
import { timeProcess } from './process';

export interface Job {
  /** A built-in name or a file. */
  problem: string;
  quality?: Quality;
  settings?: Overrides;
  threads?: number;
  /** MPI ranks, each with that many threads. */
  ranks?: number;
  backend?: Backend;
  instructionSet?: string;
  /** The folder of another checkout, to run in place of this one. */
  checkout?: string;
}

export interface TimedRun extends RunSummary {
  directory: string;
  /** When the process was started, as by `Date.now()`. */
  startedAt: number;
  /** From starting the process until it ends. */
  seconds: number;
  /** Without set-up, initial data and waiting for output. */
  steppingSeconds: number;
  peakBytes: number;
}

export const stagesOutsideStepping = ['setup', 'initial', 'output'];

/** Loaded into the command's process. Its threads share that process, so this covers them too. */
const memoryProbe = `data:text/javascript,${encodeURIComponent(
  'process.on("exit", () => console.error(`peak kibibytes ${process.resourceUsage().maxRSS}`))',
)}`;

export const commandOf = (checkout = packagePath()) => join(checkout, 'build', 'rapidity.js');

/** Another checkout reads the problem itself, since its built-in problems, settings and defaults may differ. */
function problemArguments({ problem, quality, checkout }: Job, set: string[], folder: string): string[] {
  if (checkout)
    return [problem, ...(quality ? ['--quality', quality] : []), ...set.flatMap((each) => ['--set', each])];
  const file = join(folder, 'problem.toml');
  writeFileSync(file, loadProblem(problem, { quality, set }).text);
  return [file];
}

async function runOnce(bench: Bench, job: Job, settings: Overrides | undefined): Promise<TimedRun> {
  const { threads = bench.threads, backend = 'native', instructionSet } = job;
  const folder = bench.scratch();
  const directory = join(folder, 'run');
  const problem = problemArguments(job, asOverrides(settings ?? {}), folder);
  const launcher = job.ranks ? [...mpirunOptions(job.ranks), process.execPath] : [];
  const startedAt = Date.now();
  const { stdout, stderr, seconds } = await timeProcess(
    job.ranks ? 'mpirun' : process.execPath,
    [
      ...launcher,
      ...['--import', memoryProbe, commandOf(job.checkout), 'run', ...problem, '--out', directory],
      ...['--threads', String(threads), '--backend', backend, '--json', ...(job.ranks ? ['--mpi'] : [])],
    ],
    { env: instructionSet === undefined ? {} : { RAPIDITY_ISA: instructionSet } },
  );

  const summary: RunSummary = JSON.parse(stdout);
  if (summary.backend !== backend) throw new Error(`The run fell back to the ${summary.backend} backend.`);
  const outside = stagesOutsideStepping.reduce((sum, stage) => sum + (summary.stageSeconds[stage] ?? 0), 0);
  const peaks = [...stderr.matchAll(/peak kibibytes (\d+)/g)].map((match) => 1024 * Number(match[1]));
  return {
    ...summary,
    directory,
    startedAt,
    seconds,
    steppingSeconds: summary.wallSeconds - outside,
    peakBytes: Math.max(...peaks),
  };
}

/** Runs the command as a user would, after a run of one step has had the kernels for this scheme compiled. */
export async function runRapidity(bench: Bench, job: Job): Promise<TimedRun> {
  const { dimensions } = loadProblem(job.problem, { set: asOverrides(job.settings ?? {}) }).problem.domain;
  const oneStep = {
    'domain.cells': Array(dimensions).fill(8),
    'amr.levels': 0,
    'amr.regions': [],
    'time.end': 1e-6,
    'output.frames': 1,
  };
  await runOnce(bench, job, { ...job.settings, ...oneStep });
  return runOnce(bench, job, job.settings);
}

export function microsecondsPerUpdate(run: { steppingSeconds: number; cellUpdates: number }): number {
  return (1e6 * run.steppingSeconds) / run.cellUpdates;
}
