import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { savedRun, test } from './app';
import { panelOf } from './panel';
import {
  changedFrom,
  colours,
  coverage,
  drag,
  expectCoverage,
  expectPicture,
  pictureOf,
  type Colour,
} from './pixels';

/** Gas at rest in pressure balance, with a dense block in the lower right. */
const block = `
title = "Block"
[domain]
min = [0, 0]
max = [1.5, 1]
cells = [18, 12]
[amr]
levels = 1
factor = 3
[time]
end = 0.01
[output]
frames = 1
[parameters]
edge = 0.25
[initial]
rho = "x > edge && y < 0.5 ? 2 : 1"
p = 1
`;

test("a user's 2D problem is drawn the right way round, with its parameter as typed", async ({
  folder,
  launch,
}) => {
  const file = join(folder, 'block.toml');
  writeFileSync(file, block);
  const { page, button } = await launch(file);
  await page.getByLabel('edge').fill('1 +');
  await expect(page.getByRole('alert')).toContainText('parameters.edge');
  await expect(button('Run')).toBeDisabled();
  await page.getByLabel('edge').fill('3/4');
  await button('Run').click();
  await expect(page.getByRole('status')).toContainText('Finished');
  await button('Previous frame').click();
  await expect(page.getByLabel('Time shown')).toHaveText('t = 0');

  await expectCoverage(page, colours.viridisHigh, 0.1);
  const plain = await pictureOf(page);
  const colourAt = (x: number, y: number) =>
    [...plain.data.subarray(4 * (y * plain.width + x))].slice(0, 3) as Colour;
  expect(colourAt(700, 450)).toEqual(colours.viridisHigh);
  expect(colourAt(700, 150)).toEqual(colours.viridisLow);
  expect(colourAt(250, 450)).toEqual(colours.viridisLow);
  expect(coverage(plain, colours.viridisLow) / coverage(plain, colours.viridisHigh)).toBeCloseTo(3, 1);

  await page.getByRole('switch', { name: 'Show mesh' }).check();
  const meshed = await changedFrom(page, plain);
  await page.mouse.move(500, 380);
  await page.mouse.wheel(0, -400);
  const zoomed = await changedFrom(page, meshed);
  await drag(page, [500, 380], [400, 300]);
  await changedFrom(page, zoomed);
  await page.mouse.dblclick(500, 380);
  await expectPicture(page, meshed);

  await page.getByRole('combobox', { name: 'Field', exact: true }).click();
  await page.getByRole('option', { name: 'Speed' }).click();
  await button('Log').click();
  await expect(page.getByText('No value is above zero')).toBeVisible();
  await expectCoverage(page, colours.viridisMiddle, 0.4);

  await test.step('a log scale still tells negative, mixed and constant data apart, and says what it did', async () => {
    const { pick, type, show } = panelOf(page);
    await show('mesh', false);
    await pick('Field', 'Expression');
    for (const [expression, note, colour] of [
      ['-rho', 'No value is above zero', colours.viridisHigh],
      ['x - 1', 'Values of zero or less', colours.viridisLow],
      ['3', 'The range is a single value', colours.viridisMiddle],
    ] as const) {
      await type('Field expression', expression);
      await expect(page.getByText(note)).toBeVisible();
      await expectCoverage(page, colour, 0.3);
    }
  });
});

test('a 1D run is plotted over its exact solution', async ({ folder, launch }) => {
  const { page, button } = await launch(savedRun(folder, 'shock-tube-3', 'output.frames=2'));
  const options = { labels: true };
  await expect(page.getByLabel('Plot of rho')).toContainText('Exact');
  const last = await pictureOf(page, options);
  expect(coverage(last, colours.levelOne)).toBeGreaterThan(0);
  await button('Previous frame').click();
  await changedFrom(page, last, options);
  await button('Add plot').click();
  await page.getByRole('menuitem', { name: 'Specific internal energy' }).click();
  await expect(page.getByLabel('Plot of internal-energy')).toContainText('Exact');
});
