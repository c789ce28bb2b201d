import { fontRules } from './sheet/fonts';
import { tilesOf, type Rect } from './sheet/grid';
import type { Production, Sheet } from './sheet/production';
import type { Studio } from './studio';

const BAND_PIXELS = 2 ** 23;

/** What an export works with. */
export interface Crew {
  studio: Studio;
  signal: AbortSignal;
  onProgress?(fraction: number): void;
}

export function blankCanvas({
  width,
  height,
}: Pick<Rect, 'width' | 'height'>): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`There is not enough memory for a picture of ${width} × ${height} pixels.`);
  return context;
}

/** An SVG that is loaded as an image can run no script and fetch nothing. */
async function imageOf(
  markup: string,
  { figure }: Production,
  scale: number,
  { x, y, width, height }: Rect,
): Promise<HTMLImageElement> {
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`,
    `<style>${fontRules(figure.font, markup)}</style>`,
    `<g transform="translate(${-x} ${-y}) scale(${scale})">${markup}</g></svg>`,
  ];
  const image = new Image();
  image.src = URL.createObjectURL(new Blob(svg, { type: 'image/svg+xml' }));
  try {
    await new Promise((loaded, failed) =>
      Object.assign(image, {
        onload: loaded,
        onerror: () => failed(new Error('The line work could not be drawn.')),
      }),
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
  return image;
}

export interface Finish {
  /** Pixels to a unit of the sheet. */
  scale: number;
  region: Rect;
  hasAlpha: boolean;
}

/** A region of a sheet as pixels. */
export async function paint(
  production: Production,
  sheet: Sheet,
  { scale, region, hasAlpha }: Finish,
  crew: Crew,
): Promise<ImageData> {
  const { ink } = production;
  const context = blankCanvas(region);
  context.fillStyle = ink.canvas;
  if (!hasAlpha) context.fillRect(0, 0, region.width, region.height);
  if (sheet.under.includes('<path'))
    context.drawImage(await imageOf(sheet.under, production, scale, region), 0, 0);
  for (const shot of sheet.shots)
    await crew.studio.shoot(shot, { ink, scale, region, signal: crew.signal }, context);
  context.drawImage(await imageOf(sheet.over, production, scale, region), 0, 0);
  crew.signal.throwIfAborted();
  return context.getImageData(0, 0, region.width, region.height);
}

/** The RGBA of a rectangle from top to bottom, a few megapixels at a time. */
export async function* bandsOf(
  whole: Rect,
  draw: (band: Rect) => Promise<ImageData>,
  { onProgress }: Crew,
): AsyncGenerator<Uint8ClampedArray> {
  for (const band of tilesOf(whole, whole.width, Math.floor(BAND_PIXELS / whole.width))) {
    yield (await draw(band)).data;
    onProgress?.((band.y + band.height - whole.y) / whole.height);
  }
}

/** The crew for one of several equal parts of a job. */
export function share(crew: Crew, part: number, parts: number): Crew {
  return { ...crew, onProgress: (fraction) => crew.onProgress?.((part + fraction) / parts) };
}
