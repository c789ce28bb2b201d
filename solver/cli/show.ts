import type { Command } from 'commander';
import { loadProblem, readProblemFile } from '../problem/library';
import type { Quality } from '../problem/read';
import { problemWarnings } from '../problem/warnings';
import { qualityOption, setOption } from './options';

interface ShowOptions {
  resolved?: boolean;
  quality?: Quality;
  set?: string[];
}

export function addShow(program: Command): void {
  program
    .command('show')
    .description("print a problem's file, ready to edit")
    .argument('<problem>', 'a built-in name or a .toml file')
    .option('--resolved', 'print it as a run would store it, with every default (implied by the next two)')
    .addOption(qualityOption())
    .addOption(setOption('change a setting; may be repeated'))
    .action((problem: string, { resolved, quality, set }: ShowOptions) => {
      const { text, problem: checked } = loadProblem(problem, { quality, set });
      for (const warning of problemWarnings(checked)) console.error(warning);
      process.stdout.write(resolved || quality || set ? text : readProblemFile(problem).text);
    });
}
