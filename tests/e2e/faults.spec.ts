import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { framePath } from '../../solver/store/run-folder';
import { savedRun, test } from './app';

const tube = (initial: string) =>
  `[domain]\nmin = [0]\nmax = [1]\ncells = [16]\n[time]\nend = 0.1\n[initial]\n${initial}\n`;

test('bad files give a message that names the fault', async ({ folder, launch }) => {
  const { page, button, chooseInDialog } = await launch(join(folder, 'nowhere'));
  const message = page.getByRole('alert');
  const openProblem = async (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    await chooseInDialog(join(folder, name));
    await button('Open problem file…').click();
  };
  await expect(message).toContainText('holds no run');

  await openProblem('typo.toml', tube('rho = 1\np = 1\nvxx = 0'));
  await expect(message).toContainText(/typo\.toml.*vxx/);

  await openProblem('fast.toml', tube('rho = 1\np = 1\nvx = 1.5'));
  await expect(message).toContainText('speed of light');

  // The solver fails here, for a file stands where its folder should go.
  writeFileSync(join(folder, 'runs'), '');
  await openProblem('good.toml', `title = "At rest"\n${tube('rho = 1\np = 1')}`);
  const form = page.getByRole('heading', { name: 'At rest', level: 2 });
  await expect(form).toBeVisible();
  await button('Run').click();
  await expect(message).toContainText('Cannot put a run in');
  await expect(form).toBeVisible();

  const run = savedRun(folder, 'shock-tube-1', 'output.frames=2');
  writeFileSync(framePath(run, 2), readFileSync(framePath(run, 2)).fill(0));
  await chooseInDialog(run);
  await button('Open run…').click();
  await expect(message).toContainText(/Frame 2 .* is damaged/);
  await button('Previous frame').click();
  await expect(page.getByLabel('Plot of rho')).toBeVisible();
});

test('the page has no Node, and reaches only the files that the user chose', async ({ folder, launch }) => {
  const run = savedRun(folder, 'shock-tube-1', 'output.frames=1');
  const { page } = await launch();
  await expect(page.getByRole('heading', { name: 'Spherical explosion' })).toBeVisible();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  await expect(page.evaluate((path) => rapidity.openRun(path), run)).rejects.toThrow('has not been opened');
  await expect(page.evaluate(() => rapidity.controlRun('explode' as never))).rejects.toThrow('not valid');
});
