import { expect } from '@playwright/test';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureTools } from '../../build/runtime/system-packages';
import { meanDifference, pictureOf as decoded, probe } from '../cli/pictures';
import { savedRun, test, type App } from './app';
import { choose, enter } from './export-dialog';
import { changedFrom, colours, expectCoverage, expectPicture, pictureOf } from './pixels';

const BLAST = [
  'domain.min=[-1,-1]',
  'domain.max=[1,1]',
  'domain.cells=[20,20]',
  'amr.levels=1',
  'output.frames=4',
];

test.beforeAll(() => ensureTools('ffmpeg'));

async function save({ page, button, chooseInDialog }: App, path: string): Promise<void> {
  await chooseInDialog(path);
  await button('Save…').click();
  await expect(page.getByRole('alert')).toContainText(`Saved ${path}`);
}

test('the dialog saves what it previews, copies it, and a dropped figure brings the view back', async ({
  folder,
  launch,
}) => {
  const app = await launch(savedRun(folder, 'explosion-3d', ...BLAST));
  const { page, button } = app;
  const plain = await pictureOf(page);
  await button('Previous frame').click();
  await page.getByRole('figure', { name: 'Picture' }).press('+');
  const exported = await changedFrom(page, plain);

  await button('Export').click();
  await choose(page, 'Arrangement', 'Four times');
  await button('Slide').click();
  await enter(page, 'Width', '640');
  await enter(page, 'Height', '480');
  await enter(page, 'Title', 'A <b>blast</b> in $\\rho$');
  await button('Add label').click();
  await button('Move the label Label').press('ArrowRight');
  await expect(page.getByRole('status').filter({ hasText: 'pixels' })).toContainText('640 × 480 pixels');
  const preview = page.getByRole('img', { name: 'Preview' });
  await expect(preview).toHaveAttribute('aria-busy', 'false');
  const shown = await preview.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  writeFileSync(join(folder, 'preview.png'), Buffer.from(shown.split(',')[1], 'base64'));

  const file = join(folder, 'figure.png');
  await save(app, file);
  expect(meanDifference(decoded(file), decoded(join(folder, 'preview.png')))).toBe(0);

  await button('Copy').click();
  await expect(page.getByRole('alert')).toContainText('on the clipboard');
  // The app may only write to the clipboard, so the picture is read back by pasting it.
  const pasted = page.evaluate(
    () =>
      new Promise<number[]>((resolve) =>
        addEventListener('paste', async ({ clipboardData }) =>
          resolve([...new Uint8Array((await clipboardData?.files[0].arrayBuffer()) ?? [])]),
        ),
      ),
  );
  await page.getByRole('textbox', { name: 'Title' }).press('ControlOrMeta+v');
  writeFileSync(join(folder, 'pasted.png'), Buffer.from(await pasted));
  expect(meanDifference(decoded(file), decoded(join(folder, 'pasted.png')))).toBe(0);

  await choose(page, 'Format', 'PDF');
  await save(app, join(folder, 'figure.pdf'));
  await enter(page, 'Title', 'Another');
  await page.keyboard.press('Escape');
  await app.menu('Reset the View');
  await changedFrom(page, exported);

  await app.menu('Gallery');
  await expect(button('Export')).toBeHidden();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, 'figure.pdf')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  await expectPicture(page, exported);
  await app.menu('Export Figure…');
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('A <b>blast</b> in $\\rho$');
});

test('a movie can be cancelled or saved, data are exported, and a bad place is named', async ({
  folder,
  launch,
}) => {
  const app = await launch(savedRun(folder, 'explosion-3d', ...BLAST));
  const { page, button } = app;
  const place = join(folder, 'out');
  const movie = join(place, 'movie.mp4');
  mkdirSync(place);
  writeFileSync(movie, 'earlier');

  await pictureOf(page);
  await app.menu('Export Movie…');
  await enter(page, 'Width', '320');
  await enter(page, 'Height', '240');
  await enter(page, 'Length', '6000');
  await app.chooseInDialog(movie);
  await button('Save…').click();
  await expect(page.getByRole('progressbar', { name: 'Progress of the export' })).not.toHaveAttribute(
    'aria-valuenow',
    '0',
  );
  await button('Cancel').click();
  await expect(page.getByRole('alert')).toContainText('The export was cancelled');
  expect(readdirSync(place)).toEqual(['movie.mp4']);
  expect(readFileSync(movie, 'utf8')).toBe('earlier');

  await enter(page, 'Length', '2');
  await app.chooseInDialog(join(movie, 'inside.mp4'));
  await button('Save…').click();
  await expect(page.getByRole('alert')).toContainText(`Cannot write ${join(movie, 'inside.mp4')}`);
  await save(app, movie);
  expect(probe(movie)).toMatchObject({ codec_name: 'h264', width: 320, height: 240, frames: 30, seconds: 2 });

  await page.getByRole('tab', { name: 'Data' }).click();
  await choose(page, 'Frame', 'All 5 frames');
  await save(app, join(place, 'series'));
  expect(readdirSync(join(place, 'series'))).toEqual(expect.arrayContaining(['000004.vtu', 'series.pvd']));

  // The page can write only where a save dialog has just pointed.
  const unasked = page.evaluate(() => rapidity.writeOutput({ bytes: new Uint8Array(1) }));
  await expect(unasked).rejects.toThrow('No file has been chosen');
});

test('a frame that is too large is shown coarser, and an export of it says so', async ({
  folder,
  launch,
}) => {
  const run = savedRun(folder, 'explosion-3d', 'domain.cells=[12,12,12]', 'amr.levels=1', 'output.frames=1');
  process.env.RAPIDITY_VIEW_GB = '0.0003';
  const app = await launch(run).finally(() => delete process.env.RAPIDITY_VIEW_GB);
  const caveat = "Too large for this computer's memory: averaged to level 0";
  await expect(app.page.getByText(caveat)).toBeVisible();
  await expectCoverage(app.page, colours.viridisLow, 0.02);

  await app.button('Export').click();
  await app.button('Slide').click();
  await enter(app.page, 'Width', '320');
  await enter(app.page, 'Height', '240');
  await save(app, join(folder, 'figure.png'));
  await expect(app.page.getByRole('alert')).toContainText(caveat);
});
