import { expect, type Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { savedRun, test } from './app';
import { changedFrom, colours, expectCoverage, expectPicture, pictureOf } from './pixels';
import { waveFile } from './problems';

/** Through Chromium's own input, so that the page gets a file with a real path. */
async function drop(page: Page, path: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
}

test('dropped files open, the menu undoes, and the view and theme outlast the app', async ({
  folder,
  launch,
}) => {
  const run = savedRun(folder, 'riemann-2d', 'domain.cells=[16,16]', 'amr.levels=0', 'output.frames=2');
  const first = await launch();
  await expect(first.button('Run it now')).toBeVisible();
  await drop(first.page, waveFile(folder, 'Dropped'));
  await expect(first.page.getByRole('heading', { name: 'Dropped' })).toBeVisible();
  await drop(first.page, run);
  await expectCoverage(first.page, colours.viridisHigh, 0.0001);

  const plain = await pictureOf(first.page);
  await first.page.getByRole('figure', { name: 'Picture' }).press('+');
  const zoomed = await changedFrom(first.page, plain);
  await first.menu('Undo');
  await expectPicture(first.page, plain);
  await first.menu('Redo');
  await expectPicture(first.page, zoomed);
  await first.menu('Reset the View');
  await expectPicture(first.page, plain);
  await first.menu('Undo');
  await expectPicture(first.page, zoomed);
  await first.menu('Light');
  await first.electron.close();

  const second = await launch(run);
  await expect(second.page.locator('body')).toHaveCSS('background-color', 'rgb(246, 247, 249)');
  await expectCoverage(second.page, [246, 247, 249], 0.01);
  await second.menu('Dark');
  await expectPicture(second.page, zoomed);

  const other = savedRun(folder, 'shock-tube-1', 'output.frames=1');
  const newer = '{ "version": 99 }';
  writeFileSync(join(other, 'view.json'), newer);
  await drop(second.page, join(other, 'frames', '000001.h5'));
  await expect(second.page.getByRole('alert')).toContainText('from a newer release');
  await second.button('Previous frame').click();
  await expect(second.page.getByLabel('Time shown')).toHaveText('t = 0');
  await second.electron.close();
  expect(readFileSync(join(other, 'view.unusable.json'), 'utf8')).toBe(newer);
  expect(JSON.parse(readFileSync(join(other, 'view.json'), 'utf8')).frame).toBe(0);
});
