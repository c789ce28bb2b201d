import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isSolverCurrent } from './freshness.js';

/**
 * Builds the solver if need be: in a checkout that has changed, or in a copy installed from a git URL.
 * @returns {boolean} Whether it is ready.
 */
export function bringSolverUpToDate() {
  if (isSolverCurrent()) return true;
  const has = (path) => existsSync(new URL(`../${path}`, import.meta.url));
  // Only a checkout has the lock file, and only a checkout may lack its packages.
  const isBare = has('package-lock.json') && !has('node_modules/tsx');
  const script = isBare ? ['build/launch.js', 'build'] : ['--import', 'tsx', 'build/solver.ts'];
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  // Results alone go to stdout.
  return spawnSync(process.execPath, script, { cwd, stdio: ['ignore', 2, 2] }).status === 0;
}
