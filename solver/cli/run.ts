import type { Command } from 'commander';
import { loadProblem } from '../problem/library';
import type { Quality } from '../problem/read';
import type { RunOptions } from '../run/messages';
import { assertNoRun } from '../store/run-folder';
import { followRun } from './follow';
import { backendOption, jsonOption, qualityOption, setOption, threadsOption } from './options';

interface Options extends RunOptions {
  out: string;
  quality: Quality;
  set?: string[];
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
    .addOption(backendOption())
    .addOption(jsonOption())
    .action(async (problem: string, { out, quality, set, threads, backend, json }: Options) => {
      const { text } = loadProblem(problem, { quality, set });
      assertNoRun(out);
      await followRun({ directory: out, problemText: text, threads, backend }, json);
    });
}
