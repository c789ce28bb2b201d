// The part of the snapshots' benchmark that needs the real app. cases/snapshots.ts starts it and judges the figures.
import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { formatNumber } from '../../../renderer/ui/format';
import { openRun } from '../../../solver/store/run-folder';
import { statesOf } from '../../../solver/store/states';
import { test } from '../../e2e/app';
import { arrayBytes, PRECISE_MEMORY } from '../../e2e/memory';
import { panelOf } from '../../e2e/panel';

/** Collecting the garbage takes longer than a step. */
const STEPS_A_MEASUREMENT = 10;

test('scrub through the snapshots', async ({ launch }) => {
  test.setTimeout(3_600_000);
  const run = openRun(process.env.VIEWER_RUN as string);
  const { page, chooseInDialog } = await launch(PRECISE_MEMORY);
  await page.getByText('Spherical explosion').first().waitFor();
  const atFirst = await arrayBytes(page);
  await chooseInDialog(run.directory);
  await page.evaluate(() => Reflect.get(window, 'rapidity').browse('run'));
  const time = page.getByLabel('Time shown');
  await time.waitFor();
  // Without a GPU, drawing would take most of this benchmark's time. The geometry still goes to the driver.
  await page.evaluate(() => {
    const idle = { drawElements() {}, drawArrays() {}, drawElementsInstanced() {}, drawArraysInstanced() {} };
    Object.assign(WebGL2RenderingContext.prototype, idle);
  });
  // The first view alone would not fill the cache.
  await panelOf(page).menu('Add layer', 'Volume');

  const held: number[] = [];
  for (const [step, state] of statesOf(run).toReversed().slice(1).entries()) {
    await page.keyboard.press(',');
    await expect(time).toHaveText(`t = ${formatNumber(state.time)}`, { timeout: 300_000 });
    if (step % STEPS_A_MEASUREMENT === 0) held.push((await arrayBytes(page)) - atFirst);
  }
  writeFileSync(process.env.VIEWER_HELD as string, JSON.stringify(held));
});
