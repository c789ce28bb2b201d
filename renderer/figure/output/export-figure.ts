import type { Run } from '../../../electron/contract';
import { pictureFormats, type PictureFormat } from '../../../solver/figure/formats';
import { packetOf } from '../../../solver/figure/packet';
import { frameOf } from '../../data/frames';
import { plainText } from '../../drawing/text/notation';
import { formatNumber } from '../../ui/format';
import type { View } from '../../view/view';
import type { Figure } from '../document/figure';
import { collected, type Write } from '../encode/png';
import { codedSize } from '../encode/video';
import { createFigureRenderer, type FigureRenderer } from '../sheet/figure-renderer';
import { writeMovie, writeSequence } from './movies';
import type { ExportTask } from './rasterise';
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
export function summaryOf(renderer: FigureRenderer, format: PictureFormat): string {
  const { pixels, extent, count, figure } = renderer;
  const [width, height] = codedSize(format, pixels);
  const { fps } = figure.movie;
  if (pictureFormats[format].isMovie)
    return `${width} × ${height} pixels, ${count} frames, ${formatNumber(count / fps, 3)} s at ${fps} a second`;
  const unit = figure.page.unit === 'in' ? 'in' : 'cm';
  const sides = Object.values(pointsOf(renderer)).map((points) =>
    formatNumber(points / (unit === 'in' ? 72 : 72 / 2.54), 3),
  );
  return `${sides.join(' × ')} ${unit}, ${width} × ${height} pixels at ${formatNumber(extent.dpi)} DPI`;
}

/** Where the file will differ from what was asked for. */
export function notesOn(renderer: FigureRenderer, format: PictureFormat): string[] {
  const { pixels, figure } = renderer;
  const notes = [...renderer.notes];
  if (codedSize(format, pixels).join() !== [pixels.width, pixels.height].join())
    notes.push('H.264 needs even sides, so an odd one is a pixel longer.');
  if (figure.background === 'transparent' && ['mp4', 'webm', 'gif'].includes(format))
    notes.push('Of the movies only a PNG sequence is transparent, so this one has a plain background.');
  return notes;
}

/** Draws a figure or a movie into the output that is open in the main process. */
export async function exportFigure(
  figure: Figure,
  runs: Run[],
  format: PictureFormat,
  task: ExportTask,
): Promise<FigureRenderer> {
  const { movie } = figure;
  // A sequence of no set length is the saved states themselves.
  const isEachState = format === 'frames' && movie.seconds === null && movie.camera === 'still';
  const drawn = isEachState ? { ...figure, movie: { ...movie, interpolate: false } } : figure;
  const renderer = await createFigureRenderer(drawn, runs, pictureFormats[format].isMovie, task.signal);
  const packet = packetOf(recordOf(figure, runs));
  const write: Write = (bytes, position) => rapidity.writeOutput({ bytes, position });
  const writeText = (text: string): Promise<unknown> => write(new TextEncoder().encode(text));

  switch (format) {
    case 'json':
      await writeText(`${JSON.stringify(JSON.parse(packet), null, 2)}\n`);
      break;
    case 'png':
      await writeSheetAsPng(renderer, await renderer.sheetAt(0), packet, write, task);
      break;
    case 'svg':
      await writeText(await sheetAsSvg(renderer, await renderer.sheetAt(0), packet, task));
      break;
    case 'pdf': {
      const svg = await sheetAsSvg(renderer, await renderer.sheetAt(0), '', task);
      const title = plainText(figure.title) || runs[0].problem.title.slice(0, 500);
      await rapidity.printOutput({ svg, title, packet, ...pointsOf(renderer) });
      break;
    }
    case 'frames':
      await writeSequence(renderer, packet, (bytes, frame) => rapidity.writeOutput({ bytes, frame }), task);
      break;
    default:
      await writeMovie(renderer, format, packet, write, task);
  }
  task.signal.throwIfAborted();
  return renderer;
}

export async function figureAsPng(figure: Figure, runs: Run[], task: ExportTask): Promise<Blob> {
  const renderer = await createFigureRenderer(figure, runs, false, task.signal);
  const [sheet, packet] = [await renderer.sheetAt(0), packetOf(recordOf(figure, runs))];
  return collected((write) => writeSheetAsPng(renderer, sheet, packet, write, task), 'image/png');
}
