import type { Command } from 'commander';
import { readProblemFile } from '../problem/library';
import { locateFault, parseProblem, type Quality } from '../problem/read';
import type { RunOptions } from '../run/messages';
import { assertNoRun } from '../store/run-folder';
import { followRun } from './follow';
import {
  backendOption,
  jsonOption,
  memoryOption,
  mpiOption,
  qualityOption,
  setOption,
  threadsOption,
} from './options';

interface Options extends RunOptions {
  out: string;
  quality: Quality;
  set?: string[];
  memory?: number;
  json?: boolean;
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run a problem into a new run folder')
    .argument('<problem>', 'a built-in name or a .toml file')
    .requiredOption('--out <dir>', 'the run folder to create')
    .addOption(qualityOption().default('quick'))
    .addOption(setOption('change a setting, as in scheme.order=4; may be repeated'))
    .addOption(threadsOption())
    .addOption(memoryOption())
    .addOption(backendOption())
    .addOption(mpiOption())
    .addOption(jsonOption())
    .action(async (problem: string, { out, quality, set, threads, memory, backend, json }: Options) => {
      const { file, text } = readProblemFile(problem);
      const options = { file, quality, set };
      const problemText = parseProblem(text, options).text;
      assertNoRun(out);
      await followRun({ directory: out, problemText, threads, memoryBudget: memory, backend }, json).catch(
        (error: unknown) => {
          // The solver checks the initial data at many more points than the reader can.
          throw locateFault(error, text, options);
        },
      );
    });
}
