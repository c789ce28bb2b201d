#!/usr/bin/env node
// The `rapidity` command. In a checkout it first brings the build up to date.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isSolverCurrent } from './freshness.js';

if (!isSolverCurrent()) {
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  const installed = existsSync(new URL('../node_modules/tsx', import.meta.url));
  const script = installed ? ['--import', 'tsx', 'build/solver.ts'] : ['build/launch.js', 'build'];
  // Results alone go to stdout.
  const { status } = spawnSync(process.execPath, script, { cwd, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}
await import(new URL('../dist/solver/cli.js', import.meta.url).href);
