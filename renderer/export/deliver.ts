import type { Run } from '../../electron/contract';
import { pictureFormats, type PictureFormat } from '../../solver/figure/formats';
import { packetOf } from '../../solver/figure/packet';
import { formatNumber } from '../ui/format';
import { frameOf } from '../view/store';
import type { View } from '../view/view';
import { collected, type Write } from './encode/png';
import { codedSize } from './encode/video';
import type { Figure } from './figure';
import { writeMovie, writeSequence } from './movies';
import type { Crew } from './painter';
import { plainText } from './sheet/notation';
import { produce, type Production } from './sheet/production';
import { pointsOf, sheetAsSvg, writeSheetAsPng } from './stills';

/** The figure as a file keeps it: with its runs' settings, and its frame by number, since a run may go on. */
function recordOf(figure: Figure, runs: Run[]): Figure {
  const fixed = (view: View): View => ({ ...view, frame: frameOf(runs[0], view.frame)?.index ?? view.frame });
  return {
    ...figure,
    view: fixed(figure.view),
    panels: figure.panels.map((panel) => ({ ...panel, view: panel.view && fixed(panel.view) })),
    runs: runs.map(({ problem, problemText }) => ({ title: problem.title, settings: problemText })),
  };
}

/** The size and the length of an export, in words. */
export function summaryOf(production: Production, format: PictureFormat): string {
  const { pixels, extent, count, figure } = production;
  const [width, height] = codedSize(format, pixels);
  const { fps } = figure.movie;
  if (pictureFormats[format].isMovie)
    return `${width} × ${height} pixels, ${count} frames, ${formatNumber(count / fps, 3)} s at ${fps} a second`;
  const unit = figure.page.unit === 'in' ? 'in' : 'cm';
  const sides = Object.values(pointsOf(production)).map((points) =>
    formatNumber(points / (unit === 'in' ? 72 : 72 / 2.54), 3),
  );
  return `${sides.join(' × ')} ${unit}, ${width} × ${height} pixels at ${formatNumber(extent.dpi)} DPI`;
}

/** Where the file will differ from what was asked for. */
export function notesOn({ pixels, figure }: Production, format: PictureFormat): string[] {
  const notes = [];
  if (codedSize(format, pixels).join() !== [pixels.width, pixels.height].join())
    notes.push('H.264 needs even sides, so an odd one is a pixel longer.');
  if (figure.background === 'transparent' && ['mp4', 'webm', 'gif'].includes(format))
    notes.push('Of the movies only a PNG sequence is transparent, so this one has a plain background.');
  return notes;
}

/** Draws a figure or a movie into the output that is open in the main process. */
export async function deliver(
  figure: Figure,
  runs: Run[],
  format: PictureFormat,
  crew: Crew,
): Promise<Production> {
  const production = await produce(figure, runs, pictureFormats[format].isMovie, crew.signal);
  const packet = packetOf(recordOf(figure, runs));
  const write: Write = (bytes, position) => rapidity.writeOutput({ bytes, position });
  const writeText = (text: string): Promise<unknown> => write(new TextEncoder().encode(text));

  switch (format) {
    case 'json':
      await writeText(`${JSON.stringify(JSON.parse(packet), null, 2)}\n`);
      break;
    case 'png':
      await writeSheetAsPng(production, await production.sheetAt(0), packet, write, crew);
      break;
    case 'svg':
      await writeText(await sheetAsSvg(production, await production.sheetAt(0), packet, crew));
      break;
    case 'pdf': {
      const svg = await sheetAsSvg(production, await production.sheetAt(0), '', crew);
      const title = plainText(figure.title) || runs[0].problem.title.slice(0, 500);
      await rapidity.printOutput({ svg, title, packet, ...pointsOf(production) });
      break;
    }
    case 'frames':
      await writeSequence(production, packet, (bytes, frame) => rapidity.writeOutput({ bytes, frame }), crew);
      break;
    default:
      await writeMovie(production, format, packet, write, crew);
  }
  crew.signal.throwIfAborted();
  return production;
}

export async function figureAsPng(figure: Figure, runs: Run[], crew: Crew): Promise<Blob> {
  const production = await produce(figure, runs, false, crew.signal);
  const [sheet, packet] = [await production.sheetAt(0), packetOf(recordOf(figure, runs))];
  return collected((write) => writeSheetAsPng(production, sheet, packet, write, crew), 'image/png');
}
