// The entry of every npm script. It may import nothing but Node: on a fresh clone there is nothing else.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function lockedPackages(file) {
  const path = join(root, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** npm records what it installed in a second lock file, inside node_modules. */
function packagesAreCurrent() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  return Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!existsSync(join(root, 'electron'))) {
  console.error(
    'This copy of Rapidity has the command and the library, but not the app that opens and draws runs.',
  );
  console.error('Install one of its desktop packages, or use a checkout.');
  process.exit(1);
}

if (!packagesAreCurrent()) {
  console.error('Installing packages…');
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    cwd: root,
    stdio: 'inherit',
    shell: true,
  });
  if (status !== 0) process.exit(1);
}

const { register } = await import('tsx/esm/api');
register();
const { runTask } = await import('./tasks.ts');
process.exitCode = await runTask(process.argv.slice(2));
