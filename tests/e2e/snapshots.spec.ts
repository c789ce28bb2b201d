import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { openRun } from '../../solver/store/run-folder';
import { snapshotPath } from '../../solver/store/snapshot-folder';
import { formatNumber } from '../../renderer/ui/format';
import { test } from './app';
import { panelOf } from './panel';
import { pictureRun } from './renderer';

test('the viewer steps through snapshots, says what they lack, and plays past a damaged one', async ({
  folder,
  launch,
}) => {
  const directory = pictureRun(folder, 'slab');
  const { snapshots } = openRun(directory);
  const path = snapshotPath(directory, snapshots[5].steps);
  writeFileSync(path, readFileSync(path).fill(255, snapshots[5].bytes - 8));
  const { page, button } = await launch(directory);
  const { pick, slider, type } = panelOf(page);
  const time = page.getByLabel('Time shown');
  const at = (place: number): string => `t = ${formatNumber(snapshots[place].time)}`;

  await expect(page.getByText('Frame 1 of 1')).toBeVisible();
  const ticks = await page.getByRole('img', { name: 'Snapshots' }).locator('path').getAttribute('d');
  expect(ticks?.match(/M/g)).toHaveLength(9);
  await slider('Time').press('ArrowLeft');
  await expect(time).toHaveText(at(9));
  await expect(page.getByText('Snapshot', { exact: true })).toBeVisible();
  const tab = (name: string) => page.getByRole('tab', { name }).click();
  await tab('Analysis');
  await type('Point x', '0.6');
  await expect(page.getByLabel('Probed cell')).toBeVisible();
  await expect(page.getByText('the values are rounded')).toBeVisible();

  await tab('Scene');
  await pick('Field', 'Pressure');
  await expect(page.getByRole('note')).toHaveText(
    'The snapshots hold rho but not p, so only frames are shown.',
  );
  await expect(time).toHaveText('t = 0.4');
  await tab('Analysis');
  await expect(page.getByLabel('Probed cell')).toBeVisible();
  await expect(page.getByText('the values are rounded')).toBeHidden();
  await tab('Scene');
  await pick('Field', 'Rest-mass density');
  await expect(time).toHaveText(at(9));

  await slider('Time').press('PageDown');
  await expect(time).toHaveText('t = 0');
  await pick('Playback speed', '0.25×');
  await button('Play').click();
  await expect(page.getByText(`${path} cannot be read`)).toBeVisible();
  await expect(time).toHaveText('t = 0.4');
});

test('the form counts snapshots, and a live run shows them before its next frame', async ({ launch }) => {
  const { page, button } = await launch();
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  await button('Set up Richtmyer-Meshkov instability').click();
  await expect(page.getByLabel('Of that, snapshots')).toContainText('MB');
  await box('output.fields').fill('rho, tracer, presure');
  await expect(page.getByRole('region', { name: 'Output' })).toContainText('no field called "presure"');
  await box('output.fields').fill('rho, tracer');
  await box('output.frames').fill('1');
  await expect(box('Problem file')).toHaveValue(/frames = 1\n[^]*fields = \[ ?"rho", "tracer" ?\]/);
  await button('Run').click();
  await expect(page.getByText('Snapshot', { exact: true })).toBeVisible();
  await expect(page.getByLabel('Time shown')).not.toHaveText('t = 0');
});
