import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openRun } from '../../solver/store/run-folder';
import { test } from './app';
import { changedFrom, colours, expectCoverage, pictureOf } from './pixels';

/** Far from its second frame whenever a test gets to it. */
const endless = `
title = "Endless"
[domain]
min = [0, 0]
max = [1, 1]
cells = [32, 32]
boundary = "periodic"
[time]
end = 1e6
[output]
frames = 1
[initial]
rho = "2 + sin(2*pi*x)"
vx = 0.5
p = 1
`;

test('one click runs the explosion, and the scene follows it', async ({ launch }) => {
  const { page, button } = await launch();
  await button('Run').click();
  await button('Pause').click();
  await expect(page.getByRole('status')).toContainText('Paused');
  await expectCoverage(page, colours.viridisLow, 0.02);
  const early = await pictureOf(page);

  await expect(page.getByText(/at first order · 0 floored/)).toBeVisible();

  await button('Resume').click();
  await expect(page.getByRole('banner')).toContainText(/[\d,]+ cells · .* updates\/s/);

  await expect(page.getByRole('status')).toContainText('Finished');
  await expect(page.getByLabel('Time shown')).toHaveText('t = 0.25');
  await changedFrom(page, early);
  await page.getByRole('slider', { name: 'Time' }).press('Home');
  await expect(page.getByLabel('Time shown')).toHaveText('t = 0');
});

test('stopping and quitting each save a checkpoint that the run goes on from', async ({ folder, launch }) => {
  const file = join(folder, 'endless.toml');
  writeFileSync(file, endless);
  const reached = () => openRun(join(folder, 'runs', 'endless-1')).frames.at(-1)?.time ?? 0;

  const first = await launch(file);
  await first.button('Run').click();
  await expect(first.page.getByRole('banner')).toContainText('updates/s');
  await first.button('Pause').click();
  await expect(first.page.getByRole('status')).toContainText('Paused');
  await first.button('Stop').click();
  await expect(first.page.getByRole('status')).toContainText('Stopped');
  const stoppedAt = reached();
  expect(stoppedAt).toBeGreaterThan(0);

  await first.button('Continue').click();
  await expect(first.page.getByRole('banner')).toContainText('updates/s');
  const closed = first.electron.waitForEvent('close');
  await first.electron.evaluate(
    ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()),
  );
  await closed;
  expect(reached()).toBeGreaterThan(stoppedAt);

  const second = await launch();
  await second.page.getByRole('button', { name: /endless-1/ }).click();
  await expect(second.button('Continue')).toBeEnabled();
  await expectCoverage(second.page, colours.viridisHigh, 0.001);
});
