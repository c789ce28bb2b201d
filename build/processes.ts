import { spawn, type SpawnOptions } from 'node:child_process';

/** A fault of the machine that the user can mend. Only its message is printed. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** Runs a program on this terminal and resolves to its exit status. */
export function runProgram(program: string, args: string[], options: SpawnOptions = {}): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  // Ctrl-C reaches the child as well, which may need time to save a checkpoint.
  const outlast = (): void => {};
  const forward = (): void => void child.kill('SIGTERM');
  process.on('SIGINT', outlast).on('SIGTERM', forward);
  return new Promise<number>((resolve, reject) => {
    child.on('error', reject).on('exit', (status) => resolve(status ?? 1));
  }).finally(() => process.off('SIGINT', outlast).off('SIGTERM', forward));
}

export const isRoot = process.getuid?.() === 0;
