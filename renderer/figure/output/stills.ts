import { collected, writePng, type Write } from '../encode/png';
import { base64Of } from '../sheet/base64';
import type { FigureRenderer, Sheet } from '../sheet/figure-renderer';
import { fontRules } from '../sheet/fonts';
import { inPixels, type Rect } from '../sheet/grid';
import { bandsOf, blankCanvas, rasterise, subtask, type ExportTask } from './rasterise';

export function writeSheetAsPng(
  renderer: FigureRenderer,
  sheet: Sheet,
  packet: string,
  write: Write,
  task: ExportTask,
): Promise<void> {
  const { figure, pixels, extent } = renderer;
  const hasAlpha = figure.background === 'transparent';
  const draw = (region: Rect): Promise<ImageData> =>
    rasterise(renderer, sheet, { scale: extent.pixelsPerUnit, region, hasAlpha }, task);
  const texts = { Software: 'Rapidity', 'Rapidity figure': packet };
  return writePng(
    { ...pixels, hasAlpha, dpi: extent.dpi, texts },
    bandsOf({ x: 0, y: 0, ...pixels }, draw, task),
    write,
  );
}

async function imageElement(
  { ink, extent }: FigureRenderer,
  scene: Sheet['scenes'][number],
  task: ExportTask,
): Promise<string> {
  const scale = extent.pixelsPerUnit;
  const whole = inPixels(scene.area, scale);
  const draw = async (region: Rect): Promise<ImageData> => {
    const context = blankCanvas(region);
    await task.offscreen.drawScene(
      scene,
      { ink, scale, region, isMovie: false, signal: task.signal },
      context,
    );
    return context.getImageData(0, 0, region.width, region.height);
  };
  const png = await collected(
    (write) => writePng({ ...whole, hasAlpha: true }, bandsOf(whole, draw, task), write),
    'image/png',
  );
  const place = Object.entries(scene.area).map(([name, value]) => `${name}="${value}"`);
  const source = `data:image/png;base64,${base64Of(new Uint8Array(await png.arrayBuffer()))}`;
  return `<image ${place.join(' ')} preserveAspectRatio="none" xlink:href="${source}"/>`;
}

export function pointsOf({ size, extent }: FigureRenderer): { width: number; height: number } {
  const points = (length: number): number => Number((length * extent.pointsPerUnit).toFixed(3));
  return { width: points(size.width), height: points(size.height) };
}

/** A whole SVG document, which needs no other file. */
export async function sheetAsSvg(
  renderer: FigureRenderer,
  sheet: Sheet,
  packet: string,
  task: ExportTask,
): Promise<string> {
  const { figure, ink, size, pixels } = renderer;
  const images: string[] = [];
  for (const [place, scene] of sheet.scenes.entries())
    images.push(await imageElement(renderer, scene, subtask(task, place, sheet.scenes.length)));
  const [{ width, height }, unit] =
    figure.page.unit === 'px' && packet ? [pixels, ''] : [pointsOf(renderer), 'pt'];
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"' +
      ` width="${width}${unit}" height="${height}${unit}" viewBox="0 0 ${size.width} ${size.height}">`,
    `<metadata>${packet}</metadata>`,
    `<style>${fontRules(figure.font, sheet.over)}</style>`,
    ...(figure.background === 'transparent'
      ? []
      : [`<rect width="${size.width}" height="${size.height}" fill="${ink.canvas}"/>`]),
    sheet.under,
    ...images,
    sheet.over,
    '</svg>\n',
  ].join('\n');
}
