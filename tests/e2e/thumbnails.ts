/** Makes the gallery's pictures from the app's own view of each problem's last frame. See docs/contributing/app.md. */
import type { Page } from '@playwright/test';
import type { Rectangle } from 'electron';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { PNG } from 'pngjs';
import { packagePath } from '../../solver/base/paths';
import { listProblems } from '../../solver/problem/library';
import { openRun } from '../../solver/store/run-folder';
import { launchApp, savedRun } from './app';
import { colours, pictureOf } from './pixels';

const WIDTH = 640;
const HEIGHT = 400;

const fileOf = (name: string) => packagePath('assets', 'thumbnails', `${name}.jpg`);

/** How much the green changes from row to row. */
function detailIn({ data, width }: PNG, box: Rectangle): number {
  let sum = 0;
  for (let y = box.y + 1; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++)
      sum += Math.abs(data[4 * (y * width + x) + 1] - data[4 * ((y - 1) * width + x) + 1]);
  return sum;
}

/** The box around what is drawn. A plane fills the thumbnail, and anything else fits inside it. */
function cropOf(picture: PNG, dimensions: number): Rectangle {
  const { data, width, height } = picture;
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (colours.background.every((level, channel) => Math.abs(data[4 * pixel + channel] - level) < 8))
      continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    [left, right, top, bottom] = [
      Math.min(left, x),
      Math.max(right, x),
      Math.min(top, y),
      Math.max(bottom, y),
    ];
  }
  const scales = [(right - left) / WIDTH, (bottom - top) / HEIGHT];
  const wanted = dimensions === 2 ? 0.99 * Math.min(...scales) : 1.08 * Math.max(...scales);
  const scale = Math.min(wanted, width / WIDTH, height / HEIGHT);
  const size = { width: Math.floor(scale * WIDTH), height: Math.floor(scale * HEIGHT) };
  const start = (middle: number, length: number, most: number) =>
    Math.round(Math.max(0, Math.min(most - length, middle - length / 2)));
  const x = start((left + right) / 2, size.width, width);
  const centred = { x, y: start((top + bottom) / 2, size.height, height), ...size };
  if (dimensions !== 2) return centred;
  // A tall plane may have nothing in its middle.
  const upper = { ...centred, y: start(top + (bottom - top) / 4, size.height, height) };
  return upper.y >= top && detailIn(picture, upper) > 2 * detailIn(picture, centred) ? upper : centred;
}

async function capture(page: Page, dimensions: number): Promise<PNG> {
  const picture = await pictureOf(page);
  if (dimensions > 1) return picture;
  const plot = page.getByLabel(/^Plot of/).first();
  return PNG.sync.read(await plot.screenshot({ style: 'text, button { opacity: 0 }' }));
}

async function makeThumbnail(folder: string, source: string): Promise<void> {
  const run = isAbsolute(source) ? source : savedRun(folder, source);
  const { title, domain } = openRun(run).problem;
  const name = listProblems().find((problem) => problem.title === title)?.name;
  if (!name) throw new Error(`${source} is not a run of a built-in problem.`);
  const { electron, page } = await launchApp(folder, [run], []);
  try {
    await page.getByLabel('Time shown').waitFor();
    await page.locator('[role=figure][aria-busy=false]').waitFor();
    const picture = await capture(page, domain.dimensions);
    const jpeg = await electron.evaluate(
      ({ nativeImage }, [png, crop, width]) =>
        nativeImage
          .createFromBuffer(Buffer.from(png, 'base64'))
          .crop(crop)
          .resize({ width })
          .toJPEG(85)
          .toString('base64'),
      [PNG.sync.write(picture).toString('base64'), cropOf(picture, domain.dimensions), WIDTH] as const,
    );
    writeFileSync(fileOf(name), jpeg, 'base64');
    console.log(fileOf(name));
  } finally {
    await electron.close();
  }
}

const missing = listProblems().flatMap(({ name }) => (existsSync(fileOf(name)) ? [] : name));
const folder = mkdtempSync(join(tmpdir(), 'rapidity-thumbnails-'));
try {
  mkdirSync(packagePath('assets', 'thumbnails'), { recursive: true });
  for (const source of process.argv.length > 2 ? process.argv.slice(2) : missing)
    await makeThumbnail(folder, source);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
