import { expect } from '@playwright/test';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunEvent } from '../../solver/run/messages';
import { framePath } from '../../solver/store/run-folder';
import { nextThread, savedRun, test } from './app';
import { endlessFile } from './problems';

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
  await expect(message).toContainText(/Line 10: initial\.vxx/);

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
  await expect(page.getByRole('heading', { name: 'Spherical explosion', exact: true })).toBeVisible();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  await expect(page.evaluate((path) => rapidity.openRun(path), run)).rejects.toThrow('has not been opened');
  await expect(page.evaluate(() => rapidity.controlRun('explode' as never))).rejects.toThrow('not valid');
});

test('a run too large is refused with nothing left behind, and warnings are shown', async ({
  folder,
  launch,
}) => {
  const { electron, page, button } = await launch(endlessFile(folder));
  const file = page.getByLabel('Problem file');
  const original = await file.inputValue();
  await file.fill(original.replace('[16, 16]', '[40000, 40000]'));
  await expect(page.getByRole('alert').first()).toContainText('may need more than');
  await button('Run').click();
  await expect(page.getByRole('alert').filter({ hasText: 'did not finish' })).toContainText('memory');
  await expect(file).toBeVisible();
  expect(readdirSync(join(folder, 'runs'))).toEqual([]);

  await file.fill(`${original}Bx = "0.1 * sin(2*pi*x)"\n[physics]\nsystem = "rmhd"\n`);
  const warning = page.getByRole('alert').filter({ hasText: 'div B' });
  await expect(warning).toBeVisible();
  const solver = await nextThread(electron);
  await button('Run').click();
  await expect(page.getByRole('status')).toContainText('Running');
  await expect(warning).toBeVisible();

  // A test cannot fill a disk, so it speaks for the solver, whose side has tests of its own.
  const tell = (event: RunEvent) =>
    solver.evaluate(async ({ started }, message) => void (await started).emit('message', message), event);
  await tell({ type: 'paused', reason: 'The disk is full.' });
  await expect(page.getByRole('banner')).toContainText(/Paused.*The disk is full/);
  await expect(button('Resume')).toBeDisabled();
  await tell({ type: 'resumed' });
  await expect(page.getByRole('status')).toContainText('Running');
});
