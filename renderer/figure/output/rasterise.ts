import type { FigureRenderer, Sheet } from '../sheet/figure-renderer';
import { fontRules } from '../sheet/fonts';
import { tilesOf, type Rect } from '../sheet/grid';
import type { OffscreenRenderer } from './offscreen-renderer';

const BAND_PIXELS = 2 ** 23;

/** What an export works with. */
export interface ExportTask {
  offscreen: OffscreenRenderer;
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
  { figure }: FigureRenderer,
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

export interface RasterOptions {
  /** Pixels to a unit of the sheet. */
  scale: number;
  region: Rect;
  hasAlpha: boolean;
}

/** A region of a sheet as pixels. */
export async function rasterise(
  renderer: FigureRenderer,
  sheet: Sheet,
  { scale, region, hasAlpha }: RasterOptions,
  task: ExportTask,
): Promise<ImageData> {
  const { ink } = renderer;
  const context = blankCanvas(region);
  context.fillStyle = ink.canvas;
  if (!hasAlpha) context.fillRect(0, 0, region.width, region.height);
  if (sheet.under.includes('<path'))
    context.drawImage(await imageOf(sheet.under, renderer, scale, region), 0, 0);
  for (const scene of sheet.scenes)
    await task.offscreen.drawScene(
      scene,
      { ink, scale, region, isMovie: renderer.count > 1, signal: task.signal },
      context,
    );
  context.drawImage(await imageOf(sheet.over, renderer, scale, region), 0, 0);
  task.signal.throwIfAborted();
  return context.getImageData(0, 0, region.width, region.height);
}

/** The RGBA of a rectangle from top to bottom, a few megapixels at a time. */
export async function* bandsOf(
  whole: Rect,
  draw: (band: Rect) => Promise<ImageData>,
  { onProgress }: ExportTask,
): AsyncGenerator<Uint8ClampedArray> {
  for (const band of tilesOf(whole, whole.width, Math.floor(BAND_PIXELS / whole.width))) {
    yield (await draw(band)).data;
    onProgress?.((band.y + band.height - whole.y) / whole.height);
  }
}

/** One of several equal parts of a task. */
export function subtask(task: ExportTask, part: number, parts: number): ExportTask {
  return { ...task, onProgress: (fraction) => task.onProgress?.((part + fraction) / parts) };
}
