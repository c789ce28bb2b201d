// Draws many figures with the real renderer in one launch, where `rapidity render` takes a launch for each.
import { _electron, expect } from '@playwright/test';
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { PNG } from 'pngjs';
import { appArguments, appEnvironment } from '../../build/runtime/electron';
import { packagePath } from '../../solver/base/paths';
import { RENDER_SOCKET, type RenderJob } from '../../solver/figure/job';
import { openRun } from '../../solver/store/run-folder';
import type { DrawJob } from './renderer-page';

/** `texts` are the figure's labels, and `notes` what the command would print. */
export type Picture = PNG & { texts: string[]; notes: string[] };

/** The keys and values of `--set`. */
export type Settings = Record<string, unknown>;

type Options = Partial<Pick<RenderJob, 'source' | 'frames' | 'fields' | 'panels'>>;

export interface Renderer {
  /** It rejects with the command's message if the figure is refused. */
  draw(runs: string | string[], settings?: Settings, options?: Options): Promise<Picture>;
  drawMovie(runs: string | string[], settings?: Settings, options?: Options): Promise<Picture[]>;
  close(): Promise<void>;
}

/** Leaves the scene alone on the page. */
export const SCENE_ONLY: Settings = { axes: false, legend: false, stamp: '', 'colourBar.side': 'none' };

/** Runs a problem of tests/fixtures/pictures into a new folder inside `folder`. */
export function pictureRun(folder: string, name: string, ...settings: string[]): string {
  const out = join(mkdtempSync(join(folder, 'run-')), name);
  const problem = packagePath('tests', 'fixtures', 'pictures', `${name}.toml`);
  const options = ['--out', out, '--threads', '1', ...settings.flatMap((setting) => ['--set', setting])];
  execFileSync(process.execPath, [packagePath('build', 'rapidity.js'), 'run', problem, ...options], {
    stdio: 'pipe',
  });
  return out;
}

async function pageScript(): Promise<string> {
  const entryPoints = [packagePath('tests', 'e2e', 'renderer-page.ts')];
  const tsconfig = packagePath('renderer', 'tsconfig.json');
  const built = await build({
    entryPoints,
    tsconfig,
    target: 'chrome130',
    bundle: true,
    minify: true,
    write: false,
  });
  return built.outputFiles[0].text;
}

/** Starts the app with no window. It can then draw the runs in these folders, at 240 by 180 pixels unless told. */
export async function startRenderer(directories: string[]): Promise<Renderer> {
  const executablePath = process.env.RAPIDITY_TEST_ELECTRON;
  if (!executablePath) throw new Error('Run these tests with: node build/launch.js e2e');
  const runAt = (directory: string) => ({ ...openRun(directory), directory });
  const folder = mkdtempSync(join(tmpdir(), 'rapidity-'));
  const address = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 'socket');
  // The app reads only the runs of its job. This one is refused at once, and the app stays while the socket does.
  const first: RenderJob = { runs: directories.map(runAt), format: 'json', settings: [['version', 0]] };
  const server = createServer((socket: Socket) => {
    socket.on('error', () => {}).resume();
    socket.write(`${JSON.stringify(first)}\n`);
  });
  await once(server.listen(address), 'listening');
  const [script, electron] = await Promise.all([
    pageScript(),
    _electron.launch({
      executablePath,
      args: [`--user-data-dir=${join(folder, 'profile')}`, ...appArguments],
      env: { ...appEnvironment(), [RENDER_SOCKET]: address },
    }),
  ]);
  const page = await electron.firstWindow();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  // WebGL only warns of a call that it refuses.
  page.on('console', (message) => {
    if (message.type() === 'error' || message.text().includes('INVALID_')) faults.push(message.text());
  });
  await page.waitForURL(/render\.html/);
  await page.evaluate(script);
  // The video encoder has warned that the page now holds it twice.
  faults.length = 0;

  const drawAs =
    (format: RenderJob['format']): Renderer['drawMovie'] =>
    async (runs, settings = {}, options = {}) => {
      const job: RenderJob = {
        ...options,
        format,
        runs: [runs].flat().map(runAt),
        settings: Object.entries({ page: { unit: 'px', width: 240, height: 180 }, ...settings }),
      };
      const { frames, notes } = await page.evaluate(
        (text) => (window as unknown as { drawJob: DrawJob }).drawJob(JSON.parse(text)),
        JSON.stringify(job),
      );
      expect(faults.splice(0), 'errors in the page').toEqual([]);
      return frames.map(({ base64, texts }) =>
        Object.assign(PNG.sync.read(Buffer.from(base64, 'base64')), { texts, notes }),
      );
    };
  return {
    draw: async (...request) => (await drawAs('png')(...request))[0],
    drawMovie: drawAs('frames'),
    async close() {
      await electron.close();
      server.close();
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** The share of the pixels in which two pictures differ by more than 8 of 255. */
export function mismatch(first: PNG, second: PNG): number {
  expect([first.width, first.height], 'the size of the pictures').toEqual([second.width, second.height]);
  let count = 0;
  for (let at = 0; at < first.data.length; at += 4)
    if ([0, 1, 2, 3].some((channel) => Math.abs(first.data[at + channel] - second.data[at + channel]) > 8))
      count++;
  return count / (first.width * first.height);
}

/** Two pictures match if their mismatch is below this. */
export const MATCH = 0.005;

export function expectMatch(first: PNG, second: PNG, message?: string): void {
  expect(mismatch(first, second), message).toBeLessThan(MATCH);
}
