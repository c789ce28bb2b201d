import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { packagePath } from '../../solver/base/paths';
import { isLong } from '../long';
import { savedRun, test } from './app';
import { panelOf } from './panel';
import { changedFrom, colours, coverage, difference, expectPicture, pictureOf } from './pixels';

const SMALL = ['amr.levels=1', 'time.end=0.1', 'output.frames=1'];
const QUARTER = [
  'domain.min=[-1,-1,0]',
  'domain.max=[1,0,1]',
  'domain.cells=[12,6,6]',
  'domain.boundary={y=[outflow,reflect],z=[reflect,outflow]}',
  'view.mirror=[y+,z-]',
];

test.skip(!isLong, 'It is among the slowest, which npm run test:long adds.');

test('a quarter box opens as the whole, in the viewer, the probe, a figure and a surface', async ({
  folder,
  launch,
}) => {
  const whole = savedRun(join(folder, 'whole'), 'explosion-3d', ...SMALL, 'domain.cells=[12,12,12]');
  const quarter = savedRun(join(folder, 'quarter'), 'explosion-3d', ...SMALL, ...QUARTER);
  const { page, button, menu, chooseInDialog } = await launch(whole);
  const save = async (name: string): Promise<Buffer> => {
    await chooseInDialog(join(folder, name));
    await button('Save…').click();
    await expect(page.getByRole('alert')).toContainText(`Saved ${join(folder, name)}`);
    return readFileSync(join(folder, name));
  };
  const figure = async (name: string): Promise<PNG> => {
    await button('Export').click();
    return PNG.sync.read(await save(name));
  };

  const expected = await pictureOf(page);
  expect(coverage(expected, colours.levelOne)).toBeGreaterThan(0.001);
  await expect(page.getByRole('region', { name: 'Mirror and repeat' })).toHaveCount(0);
  const wholeFigure = await figure('whole.png');
  await button('Close').first().click();

  await chooseInDialog(quarter);
  await menu('Open Run…');
  await expect(page.getByText(/cells × 4/)).toBeVisible();
  await expectPicture(page, expected);

  await page.getByRole('checkbox', { name: 'z = 0' }).uncheck();
  await expect(page.getByText(/cells × 2/)).toBeVisible();
  await changedFrom(page, expected);
  await menu('Undo');
  await expectPicture(page, expected);

  expect(difference(await figure('quarter.png'), wholeFigure)).toBe(0);
  await page.getByRole('tab', { name: 'Data' }).click();
  await page.getByText('Isosurface (STL)').click();
  const command = ['export', whole, '--format', 'stl', '--out', '-'];
  const wholeSurface = execFileSync(process.execPath, [packagePath('build', 'rapidity.js'), ...command]);
  expect(await save('quarter.stl')).toHaveLength(wholeSurface.length);
  await button('Close').first().click();

  // The blast moves outwards in the mirror image too.
  await page.getByRole('tab', { name: 'Analysis' }).click();
  for (const [axis, place] of Object.entries({ x: '0.05', y: '0.3', z: '-0.3' }))
    await panelOf(page).type(`Point ${axis}`, place);
  const probed = (name: string) => page.getByRole('row', { name, exact: true }).getByRole('cell');
  await expect(probed('z')).toHaveText('-0.291667');
  await expect(probed('vy')).toHaveText(/^0\.\d+$/);
  await expect(probed('vz')).toHaveText(/^-0\.\d+$/);
});
