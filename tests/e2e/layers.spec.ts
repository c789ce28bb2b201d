import { expect, type Page } from '@playwright/test';
import { savedRun, test } from './app';
import { panelOf } from './panel';
import { changedFrom, colours, coverage, drag, expectCoverage, expectPicture, pictureOf } from './pixels';

const small = ['domain.cells=[12,12,12]', 'amr.levels=1', 'output.frames=1'];

async function middleOf(page: Page, label: string): Promise<[number, number]> {
  const box = await page.getByLabel(label, { exact: true }).boundingBox();
  if (!box) throw new Error(`${label} is not on screen.`);
  return [box.x + box.width / 2, box.y + box.height / 2];
}

test('slices tilt, smooth, drag and clip, and a volume stops at them', async ({ folder, launch }) => {
  const { page, button } = await launch(savedRun(folder, 'explosion-3d', ...small));
  const { show, type, pick, menu, slider } = panelOf(page);
  for (const layer of ['isosurface', 'mesh']) await show(layer, false);

  await test.step('a knob drags the plane', async () => {
    const [x, y] = await middleOf(page, 'Drag the slice');
    await drag(page, [x, y], [x + 20, y - 20]);
    expect(Number(await page.getByRole('textbox', { name: 'Position' }).inputValue())).toBeGreaterThan(0.1);
    await type('Position', '0');
  });

  // Seen square on, the plane y = 0, which lies on cell faces, is a square. A tilt about x keeps its outline.
  await menu('Camera', 'Front');
  await menu('Camera', 'Orthographic');
  const flat = await pictureOf(page);
  const filled = 1 - coverage(flat, colours.background);

  const expectFilled = (part: number) =>
    expect
      .poll(async () => (1 - coverage(await pictureOf(page), colours.background)) / filled)
      .toBeCloseTo(part, 1.4);

  await test.step('no slice has a hole', async () => {
    const side = Math.sqrt(filled * flat.width * flat.height);
    const row = flat.data.subarray(4 * flat.width * 100, 4 * flat.width * 101);
    const width = (1 - coverage({ data: row }, colours.background)) * flat.width;
    expect(Math.abs(side - width)).toBeLessThan(1);
    await type('Degrees towards z', '40');
    const tilted = await changedFrom(page, flat);
    expect(1 - coverage(tilted, colours.background)).toBeCloseTo(filled, 2.5);
    await button('Smooth').click();
    const smooth = await changedFrom(page, tilted);
    expect(1 - coverage(smooth, colours.background)).toBeCloseTo(filled, 2.5);
    await slider('Contours').fill('6');
    await changedFrom(page, smooth);
    await slider('Contours').fill('0');
    await button('Cells').click();
    await type('Degrees towards z', '0');
  });

  await test.step('a box and a plane each clip half away', async () => {
    await menu('Add layer', 'Clip box');
    await slider('Upper x').fill('0');
    await expectFilled(1 / 2);
    await menu('Add layer', 'Clip plane');
    await button('z').click();
    await expectFilled(1 / 4);
    await button('Remove clip plane').click();
    await button('Remove clip box').click();
  });

  await test.step('a volume follows its transfer function, and is hidden by a slice in front', async () => {
    await menu('Add layer', 'Volume');
    const cloud = await changedFrom(page, flat);
    const [x, y] = await middleOf(page, 'Point 1');
    await drag(page, [x, y], [x - 10, y - 40]);
    await changedFrom(page, cloud);
    await slider('Point 1').press('Delete');
    await expect(slider('Point 4')).toHaveCount(0);
    await button('Middle').click();
    await button('Slice settings').click();
    await type('Position', '-0.95');
    const covered = await changedFrom(page, cloud);
    await button('Remove volume').click();
    await expectPicture(page, covered);
    await expectCoverage(page, colours.viridisLow, filled / 2);
    await show('slice', false);
  });

  await test.step('a surface takes the colours of the bar, and can be seen through', async () => {
    await show('isosurface', true);
    const plain = await pictureOf(page);
    await pick('Surface colour', 'As the colour bar');
    const painted = await changedFrom(page, plain);
    await expect(page.getByLabel('Colour bar')).toBeVisible();
    await slider('Opacity').fill('0.2');
    const faint = await changedFrom(page, painted);
    await menu('Camera', 'Close in');
    expect(coverage(await changedFrom(page, faint), colours.background)).toBeLessThan(
      coverage(faint, colours.background),
    );
  });

  await test.step('the gizmo and the keys move the camera', async () => {
    await page.getByLabel('Look from +z').click();
    const top = await pictureOf(page);
    await page.getByRole('figure').press('ArrowDown');
    await changedFrom(page, top);
    await page.getByLabel('Look from +z').click();
    await expectPicture(page, top);
  });
});

test('a magnetised run has its own fields, lines and arrows, and takes an expression', async ({
  folder,
  launch,
}) => {
  const { page, button } = await launch(
    savedRun(folder, 'orszag-tang', 'domain.cells=[16,16]', 'amr.levels=0', 'time.end=0.5'),
  );
  const { type, pick, menu } = panelOf(page);
  await expectCoverage(page, colours.viridisLow, 0.001);
  // The first view has hidden ones.
  await button('Remove field lines').click();
  const pressure = await pictureOf(page);
  await pick('Field', 'Plasma beta');
  const beta = await changedFrom(page, pressure);

  await pick('Field', 'Expression');
  await type('Field expression', 'p / magnetic_presure');
  await expect(page.getByText('Did you mean "magnetic_pressure"')).toBeVisible();
  await type('Field expression', 'p / magnetic_pressure');
  await expect(page.getByLabel('Colour bar')).toContainText('p / magnetic_pressure');
  await expectPicture(page, beta);

  for (const layer of ['Field lines', 'Streamlines', 'Arrows']) {
    await menu('Add layer', layer);
    await changedFrom(page, beta);
    await button(`Remove ${layer.toLowerCase()}`).click();
  }

  await test.step('a log scale says what it does with data it cannot show', async () => {
    await button('Log').click();
    for (const [expression, reason] of [
      ['vx', 'zero or less are shown at the bottom'],
      ['-p', 'No value is above zero'],
      ['2', 'single value'],
      ['sqrt(vx)', 'not a number are grey'],
    ]) {
      await type('Field expression', expression);
      await expect(page.getByText(reason)).toBeVisible();
      expect(coverage(await pictureOf(page), colours.background)).toBeLessThan(0.6);
    }
  });

  await test.step('the shader and the colour bar agree on a symlog scale', async () => {
    await button('Symlog').click();
    await type('Field expression', 'x < 2 ? 0 : x < 4 ? 9 : 99');
    await type('Linear to', '1');
    // log(1 + 9) is half of log(1 + 99).
    await expectCoverage(page, colours.viridisMiddle, 0.1);
    await expect(page.getByLabel('Colour bar')).toContainText('0110');
  });
});
