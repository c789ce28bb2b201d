import type { Command } from 'commander';
import { jsonOption, threadsOption } from './options';

interface Options {
  full?: boolean;
  json?: boolean;
  only?: string;
  threads?: number;
}

export function addValidate(program: Command): void {
  program
    .command('validate')
    .description("check the solver against exact solutions and the paper's tables")
    .option('--full', 'every row of every table, which takes much longer')
    .option('--only <name>', 'just the named check')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async ({ full = false, json = false, only, threads }: Options) => {
      const { validateCommand } = await import('../validation/command');
      process.exitCode = await validateCommand({ full, json, only, threads });
    });
}
