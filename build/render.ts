import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { packagePath } from '../solver/paths';
import { buildApp } from './app';
import { appArguments, appEnvironment, obtainElectron } from './runtime/electron';
import { ensureSystemPackages } from './runtime/system-packages';

function changedAt(...path: string[]): number {
  return statSync(packagePath(...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** A script may render many figures at once, and none should rebuild the files that the others are reading. */
function isAppCurrent(): boolean {
  const built = Math.min(
    changedAt('dist', 'electron', 'main.js'),
    changedAt('dist', 'renderer', 'render.js'),
  );
  const sources = ['electron', 'renderer', 'solver'].flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' }).map((name) => [folder, name]),
  );
  return [...sources, ['build', 'app.ts'], ['package-lock.json']].every((path) => changedAt(...path) < built);
}

/** Starts the app for `rapidity render`, with its profile in a folder that the command will remove. */
export async function render([profile]: string[]): Promise<number> {
  if (!isAppCurrent()) await buildApp();
  const electron = await obtainElectron();
  const virtualDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  ensureSystemPackages(electron, { virtualDisplay });
  const [program, ...args] = [
    ...(virtualDisplay ? ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 640x480x24'] : []),
    electron,
    `--user-data-dir=${profile}`,
    ...appArguments,
  ];
  const app = spawn(program, args, { env: appEnvironment(), stdio: ['ignore', 'ignore', 'pipe'] });
  // The app ends by itself once the command has gone, and xvfb-run must live to stop its server.
  process.on('SIGTERM', () => {});
  // Chromium complains of much that does not matter, so its log is shown only if it fails.
  let log = '';
  app.stderr.on('data', (text) => (log = (log + text).slice(-4000)));
  const [status] = await once(app, 'exit');
  app.stderr.destroy();
  if (status !== 0) console.error(log.trimEnd());
  return status ?? 1;
}
