import { collected, writePng, type Write } from './encode/png';
import { bandsOf, blankCanvas, paint, share, type Crew } from './painter';
import { base64Of } from './sheet/base64';
import { fontRules } from './sheet/fonts';
import { inPixels, type Rect } from './sheet/grid';
import type { Production, Sheet } from './sheet/production';

export function writeSheetAsPng(
  production: Production,
  sheet: Sheet,
  packet: string,
  write: Write,
  crew: Crew,
): Promise<void> {
  const { figure, pixels, extent } = production;
  const hasAlpha = figure.background === 'transparent';
  const draw = (region: Rect): Promise<ImageData> =>
    paint(production, sheet, { scale: extent.pixelsPerUnit, region, hasAlpha }, crew);
  const texts = { Software: 'Rapidity', 'Rapidity figure': packet };
  return writePng(
    { ...pixels, hasAlpha, dpi: extent.dpi, texts },
    bandsOf({ x: 0, y: 0, ...pixels }, draw, crew),
    write,
  );
}

async function imageElement(
  { ink, extent }: Production,
  shot: Sheet['shots'][number],
  crew: Crew,
): Promise<string> {
  const scale = extent.pixelsPerUnit;
  const whole = inPixels(shot.area, scale);
  const draw = async (region: Rect): Promise<ImageData> => {
    const context = blankCanvas(region);
    await crew.studio.shoot(shot, { ink, scale, region, signal: crew.signal }, context);
    return context.getImageData(0, 0, region.width, region.height);
  };
  const png = await collected(
    (write) => writePng({ ...whole, hasAlpha: true }, bandsOf(whole, draw, crew), write),
    'image/png',
  );
  const place = Object.entries(shot.area).map(([name, value]) => `${name}="${value}"`);
  const source = `data:image/png;base64,${base64Of(new Uint8Array(await png.arrayBuffer()))}`;
  return `<image ${place.join(' ')} preserveAspectRatio="none" xlink:href="${source}"/>`;
}

export function pointsOf({ size, extent }: Production): { width: number; height: number } {
  const points = (length: number): number => Number((length * extent.pointsPerUnit).toFixed(3));
  return { width: points(size.width), height: points(size.height) };
}

/** A whole SVG document, which needs no other file. */
export async function sheetAsSvg(
  production: Production,
  sheet: Sheet,
  packet: string,
  crew: Crew,
): Promise<string> {
  const { figure, ink, size, pixels } = production;
  const images: string[] = [];
  for (const [place, shot] of sheet.shots.entries())
    images.push(await imageElement(production, shot, share(crew, place, sheet.shots.length)));
  const [{ width, height }, unit] =
    figure.page.unit === 'px' && packet ? [pixels, ''] : [pointsOf(production), 'pt'];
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
