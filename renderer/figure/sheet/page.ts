import { InputError } from '../../../solver/base/errors';
import type { Page } from '../document/figure';
import { TEXT } from '../../drawing/text/Text';

export const MOST_PIXELS = 16_384;
const LEAST_PIXELS = 16;
const USUAL_DPI = 300;
const INCHES_OF_A_SCREEN = 8;
const CM = 2.54;
/** The most that a PDF reader need accept. */
const MOST_INCHES = 200;

export function dpiOf({ unit, width, dpi }: Page): number {
  return dpi ?? (unit === 'px' ? width / INCHES_OF_A_SCREEN : USUAL_DPI);
}

/** How many of a page's unit make an inch. */
function perInch(page: Page, unit = page.unit): number {
  return { px: dpiOf(page), cm: CM, in: 1 }[unit];
}

/** The same page, measured in another unit. */
export function inUnit(page: Page, unit: Page['unit']): Page {
  const convert = (length: number): number =>
    Number(((length / perInch(page)) * perInch(page, unit)).toFixed(unit === 'px' ? 0 : 2));
  const dpi = Math.min(10_000, Math.max(10, dpiOf(page)));
  return { ...page, unit, dpi, width: convert(page.width), height: page.height && convert(page.height) };
}

/** A page in the units of its sheet. */
export interface Extent {
  width: number;
  height: number | null;
  /** A figure that chooses its own height must still fit a journal's page. */
  mostHeight: number;
  pointsPerUnit: number;
  pixelsPerUnit: number;
  dpi: number;
}

export function extentOf(page: Page): Extent {
  const pointsPerUnit = page.textSize / TEXT;
  const unitsOf = (length: number): number => (72 * length) / perInch(page) / pointsPerUnit;
  const [width, dpi] = [unitsOf(page.width), dpiOf(page)];
  return {
    width,
    height: page.height && unitsOf(page.height),
    mostHeight: Math.max(width, Math.min(2 * width, (72 * (21 / CM)) / pointsPerUnit)),
    pointsPerUnit,
    pixelsPerUnit: (dpi * pointsPerUnit) / 72,
    dpi,
  };
}

export function checkPixels(width: number, height: number, dpi: number): void {
  const size = `${width} × ${height} pixels`;
  if (Math.max(width, height) > MOST_PIXELS)
    throw new InputError(
      `The picture would be ${size}, and the most is ${MOST_PIXELS} a side. Lower its size or its DPI.`,
    );
  if (Math.min(width, height) < LEAST_PIXELS)
    throw new InputError(`The picture would be ${size}, and the least is ${LEAST_PIXELS} a side.`);
  if (Math.max(width, height) / dpi > MOST_INCHES)
    throw new InputError(
      `The picture would be over ${MOST_INCHES} inches long. Lower its size, or raise its DPI.`,
    );
}
