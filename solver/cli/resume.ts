import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { formatReal } from '../base/numbers';
import type { RunOptions } from '../run/messages';
import {
  branchRun,
  extendRun,
  findFrame,
  isFinished,
  lostFrames,
  openRun,
  type Run,
} from '../store/run-folder';
import { damageTo } from '../store/soundness';
import { followRun } from './follow';
import {
  backendOption,
  frameOption,
  jsonOption,
  memoryOption,
  mpiOption,
  setOption,
  threadsOption,
} from './options';

interface Options extends RunOptions {
  frame: number | 'last';
  out?: string;
  set?: string[];
  memory?: number;
  json?: boolean;
}

/** The run to go on with: the one given, or a branch of it, with its end moved if asked. */
function prepare(directory: string, { frame, out, set }: Options): Run {
  const run = openRun(directory);
  for (const { message } of lostFrames(directory)) console.error(`warning: ${message}`);
  if (out !== undefined) return branchRun(directory, findFrame(run, frame).index, out, set);
  if (frame !== 'last' && findFrame(run, frame) !== run.frames.at(-1)) {
    throw new InputError(
      `Going on from frame ${frame} would overwrite the later ones. Add --out DIR for a new run.`,
    );
  }
  return set ? extendRun(directory, set) : run;
}

function reportFinished(run: Run, json?: boolean): void {
  const last = findFrame(run, 'last');
  console.error(
    `The run has already finished, at t = ${formatReal(last.time)}. To take it further, add --set time.end=T.`,
  );
  const idle = {
    outcome: 'finished',
    endTime: run.problem.time.end,
    wallSeconds: 0,
    backend: null,
    threads: 0,
  };
  if (json) console.log(JSON.stringify({ directory: run.directory, ...last, ...idle }));
}

export function addResume(program: Command): void {
  program
    .command('resume')
    .description('go on with a run from its last whole frame')
    .argument('<dir>', 'a run folder')
    .addOption(frameOption('the frame to go on from; an earlier one needs --out', ['last']))
    .option('--out <dir>', 'go on in a new run folder, and leave this one as it is')
    .addOption(
      setOption(
        'move the end, as in time.end=2, or change output.snapshots; with --out, also change the scheme',
      ),
    )
    .addOption(threadsOption())
    .addOption(memoryOption())
    .addOption(backendOption())
    .addOption(mpiOption())
    .addOption(jsonOption())
    .action(async (directory: string, options: Options) => {
      const { threads, memory, backend, json } = options;
      const run = prepare(directory, options);
      if (isFinished(run) && !(await damageTo(run, findFrame(run, 'last').index))) reportFinished(run, json);
      else await followRun({ directory: run.directory, threads, memoryBudget: memory, backend }, json);
    });
}
