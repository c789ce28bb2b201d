import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export interface ProcessOptions {
  cwd?: string;
  env?: Record<string, string>;
}

export async function timeProcess(command: string, args: string[], { cwd, env }: ProcessOptions = {}) {
  const start = performance.now();
  const { stdout, stderr } = await promisify(execFile)(command, args, {
    cwd,
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 26,
  });
  return { stdout, stderr, seconds: (performance.now() - start) / 1000 };
}
