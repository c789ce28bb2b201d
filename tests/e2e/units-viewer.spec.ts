// The pointer does the same in a tiny box far from the origin as in a unit box.
import { expect } from '@playwright/test';
import type { PNG } from 'pngjs';
import { isLong } from '../long';
import { test, type App } from './app';
import { changedFrom, difference, drag, pictureOf } from './pixels';
import { MATCH, pictureRun } from './renderer';

/** Pictures, and coordinates as the controls show them. */
type Findings = { pictures: PNG[]; coordinates: number[] };

async function numberIn({ page }: App, name: string): Promise<number> {
  return Number(await page.getByRole('textbox', { name, exact: true }).first().inputValue());
}

async function probe(app: App, axes: string, pixel: [number, number]): Promise<number[]> {
  const { page, button } = app;
  await button('Probe a cell').click();
  await page.mouse.click(...pixel);
  const cell = page.getByLabel('Probed cell');
  await expect(cell).toHaveAttribute('aria-busy', 'false');
  const centre = Number(await cell.getByLabel('x', { exact: true }).locator('td').innerText());
  return [centre, ...(await Promise.all([...axes].map((axis) => numberIn(app, `Point ${axis}`))))];
}

async function explore3D(app: App): Promise<Findings> {
  const { page } = app;
  const first = await pictureOf(page);
  await drag(page, [150, 300], [120, 320]);
  const turned = await changedFrom(page, first);
  const handle = await page.getByLabel('Drag the slice').boundingBox();
  const [x, y] = handle ? [handle.x + handle.width / 2, handle.y + handle.height / 2] : [0, 0];
  await drag(page, [x, y], [x + 40, y - 15]);
  await changedFrom(page, turned);
  const position = await numberIn(app, 'Position');
  return {
    pictures: [first, await pictureOf(page)],
    coordinates: [position, ...(await probe(app, 'xyz', [400, 350]))],
  };
}

async function explore2D(app: App): Promise<Findings> {
  const first = await pictureOf(app.page);
  await app.page.mouse.move(520, 300);
  await app.page.mouse.wheel(0, -300);
  return {
    pictures: [first, await changedFrom(app.page, first)],
    coordinates: await probe(app, 'xy', [430, 333]),
  };
}

async function explore1D(app: App): Promise<Findings> {
  await pictureOf(app.page);
  return { pictures: [], coordinates: await probe(app, 'x', [300, 200]) };
}

const explorers = { blob: explore3D, flat: explore2D, step: explore1D };

test.skip(!isLong, 'Each case launches the app twice.');

for (const [problem, explore] of Object.entries(explorers)) {
  test(`the camera, the handles and the probe do the same in any ${problem}`, async ({ folder, launch }) => {
    const exploreIn = async (L: number, O: number): Promise<Findings> => {
      const app = await launch(pictureRun(folder, problem, `parameters.L=${L}`, `parameters.O=${O}`));
      const { pictures, coordinates } = await explore(app);
      await app.electron.close();
      return { pictures, coordinates: coordinates.map((coordinate) => (coordinate - O) / L) };
    };
    const [expected, found] = [await exploreIn(1, 0), await exploreIn(1e-15, 1e-6)];
    for (const fraction of expected.coordinates) expect(Math.abs(fraction - 0.5)).toBeLessThan(0.5);
    expect(found.coordinates).toEqual(expected.coordinates.map((fraction) => expect.closeTo(fraction, 2)));
    found.pictures.forEach((picture, at) =>
      expect(difference(picture, expected.pictures[at])).toBeLessThan(MATCH),
    );
  });
}
