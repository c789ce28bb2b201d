import { expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';

export type Colour = [number, number, number];

export const colours = {
  background: [0x14, 0x17, 0x1c],
  viridisLow: [0x44, 0x01, 0x54],
  viridisMiddle: [0x21, 0x91, 0x8c],
  viridisHigh: [0xfd, 0xe7, 0x25],
  /** The top of magma, lightly shaded on a solid's cut face. */
  denseFace: [0xde, 0xdf, 0xa8],
  levelOne: [0xf2, 0xb2, 0x5c],
} satisfies Record<string, Colour>;

/** Waits until the geometry has come and been drawn in full. */
export async function refined(page: Page): Promise<void> {
  const figure = page.getByRole('figure', { name: 'Picture' });
  await expect(page.getByLabel('Time shown').first()).toBeAttached();
  await expect(figure).toHaveAttribute('aria-busy', 'false');
  await page.evaluate(
    () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
  );
  await page.waitForFunction(() => !document.querySelector('[role=figure] canvas[aria-busy=true]'), null, {
    polling: 30,
    timeout: 120_000,
  });
}

/** The finished picture. Labels are left out unless asked for. */
export async function pictureOf(page: Page, { labels = false } = {}): Promise<PNG> {
  await refined(page);
  const figure = page.getByRole('figure', { name: 'Picture' });
  const hidden = [
    '[role=figure] button',
    '[role=tooltip]',
    '[role=alert]',
    '.MuiSlider-valueLabel',
    '.MuiPopover-root',
    '[role=figure]::after',
    ...(labels ? [] : ['[role=figure] svg']),
  ];
  return PNG.sync.read(
    await figure.screenshot({ scale: 'css', style: `${hidden.join()} { opacity: 0 !important }` }),
  );
}

function shareOf({ data }: Pick<PNG, 'data'>, counts: (at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (counts(at)) count++;
  return count / (data.length / 4);
}

const isNear = (data: Buffer, at: number, colour: ArrayLike<number>): boolean =>
  [0, 1, 2].every((channel) => Math.abs(data[at + channel] - colour[channel]) <= 12);

/** The fraction of a picture that has a colour. */
export function coverage(picture: Pick<PNG, 'data'>, colour: Colour): number {
  return shareOf(picture, (at) => isNear(picture.data, at, colour));
}

/** The fraction of the pixels in which two pictures differ. */
export function difference(first: PNG, second: PNG): number {
  return shareOf(first, (at) => !isNear(first.data, at, second.data.subarray(at, at + 3)));
}

/** Waits until the picture differs from an earlier one, and returns it. */
export async function changedFrom(page: Page, before: PNG, options = { labels: false }): Promise<PNG> {
  let now = before;
  await expect
    .poll(async () => difference(before, (now = await pictureOf(page, options))))
    .toBeGreaterThan(0.002);
  return now;
}

export async function expectPicture(page: Page, expected: PNG, options = { labels: false }): Promise<void> {
  await expect.poll(async () => difference(expected, await pictureOf(page, options))).toBe(0);
}

export async function expectCoverage(page: Page, colour: Colour, least: number): Promise<void> {
  await expect.poll(async () => coverage(await pictureOf(page), colour)).toBeGreaterThan(least);
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}
