import type { Command } from 'commander';
import { listProblems } from '../problem/library';
import { formatTable } from './format';
import { jsonOption } from './options';

export function addProblems(program: Command): void {
  program
    .command('problems')
    .description('list the built-in problems')
    .addOption(jsonOption())
    .action(({ json }: { json?: boolean }) => {
      const problems = listProblems();
      const rows = problems.map(({ name, dimensions, system, title }) => [
        name,
        `${dimensions}D`,
        system,
        title,
      ]);
      console.log(json ? JSON.stringify(problems) : formatTable(rows));
    });
}
