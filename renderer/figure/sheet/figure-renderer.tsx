import type { ReactElement, ReactNode } from 'react';
import type { Run } from '../../../electron/contract';
import { measureIn } from '../../drawing/text/Text';
import { InkContext, inks, type Ink } from '../../ui/ink';
import type { Size } from '../../ui/use-size';
import type { Figure } from '../document/figure';
import { resolvePanels } from '../document/resolve-panels';
import { animationOf } from './animation';
import { Annotations } from './Annotations';
import { captionsOf, stampInterval } from './captions';
import { fontFamily, loadFonts } from './fonts';
import type { Rect } from './grid';
import { layoutOf } from './layout';
import { checkPixels, extentOf, type Extent } from './page';
import type { PanelScene } from './panel-content';
import { intervalsOf, scheduleOf } from './schedule';
import { markupOf } from './svg';

/** One finished picture: the panels' scenes between two layers of SVG. Every format is made from this. */
export interface Sheet {
  under: string;
  scenes: (PanelScene & { area: Rect })[];
  over: string;
}

/** A figure or a movie that has been laid out, and can be drawn frame by frame. */
export interface FigureRenderer {
  figure: Figure;
  ink: Ink;
  /** In the units of its sheets. */
  size: Size;
  pixels: Size;
  extent: Extent;
  count: number;
  /** On the snapshots that it leaves out, and the colour limits that cannot hold. */
  notes: string[];
  sheetAt(frame: number): Promise<Sheet>;
  /** Two frames with the same key are the same picture. */
  keyAt(frame: number): string;
}

const printInks: Record<'light' | 'dark', Ink> = {
  light: { ...inks.light, text: '#000000', label: '#000000', axis: '#333333' },
  dark: { ...inks.dark, label: inks.dark.text, axis: inks.dark.label },
};

function Clipped({
  id,
  area,
  children,
}: {
  id: string;
  area: Rect;
  children: ReactNode;
}): ReactElement | undefined {
  if (!children) return undefined;
  return (
    <>
      <clipPath id={id}>
        <rect {...area} />
      </clipPath>
      <g clipPath={`url(#${id})`}>{children}</g>
    </>
  );
}

/** Reads the ranges and lays the figure out. It throws an `InputError` for a figure that cannot be made. */
export async function createFigureRenderer(
  figure: Figure,
  runs: Run[],
  isMovie: boolean,
  signal: AbortSignal,
): Promise<FigureRenderer> {
  const resolved = resolvePanels(figure, runs);
  const extent = extentOf(figure.page);
  const pixelsOf = (length: number): number => Math.round(length * extent.pixelsPerUnit);
  if (extent.height) checkPixels(pixelsOf(extent.width), pixelsOf(extent.height), extent.dpi);
  const schedule = await scheduleOf(figure, resolved, runs[0], isMovie, signal);
  const { panels: resolvedPanels, count } = schedule;
  await loadFonts();

  const animation = await animationOf(figure, schedule, signal);
  const samples = [];
  for (const frame of new Set([0, count >> 1, count - 1])) samples.push(await animation.contentsAt(frame));
  const notes = [
    ...new Set([...schedule.notes, ...samples.flat().flatMap(({ colours }) => colours?.note ?? [])]),
  ];
  const measure = measureIn(fontFamily(figure.font));
  const basis = {
    figure,
    resolvedPanels,
    scales: animation.scales,
    measure,
    interval: isMovie ? stampInterval([runs[0].frameInterval, ...intervalsOf(schedule)]) : undefined,
  };
  const layout = layoutOf(basis, samples, extent);
  const pixels = { width: pixelsOf(layout.width), height: pixelsOf(layout.height) };
  // A movie's own height is even, as H.264 needs.
  if (isMovie && extent.height === null) pixels.height += pixels.height % 2;
  checkPixels(pixels.width, pixels.height, extent.dpi);

  const isDark = figure.background === 'transparent' ? figure.lightInk : figure.background === 'dark';
  const ink = printInks[isDark ? 'dark' : 'light'];
  const inked = (drawing: ReactNode): string =>
    markupOf(
      <InkContext value={ink}>
        <g fill={ink.text}>{drawing}</g>
      </InkContext>,
      figure.font,
    );

  return {
    ...{ figure, ink, pixels, extent, count, notes },
    size: { width: layout.width, height: extent.height ?? pixels.height / extent.pixelsPerUnit },
    keyAt: animation.keyAt,
    async sheetAt(frame) {
      const spec = { ...basis, columns: layout.columns };
      const contents = await animation.contentsAt(frame);
      const drawings = contents.map((content, place) => ({
        ...content.draw(layout.areas[place]),
        area: layout.areas[place],
      }));
      const layer = (name: 'under' | 'over'): ReactNode =>
        drawings.map((drawing, place) => (
          <Clipped key={place} id={`${name}-${place + 1}`} area={drawing.area}>
            {drawing[name]}
          </Clipped>
        ));
      return {
        under: inked(layer('under')),
        scenes: drawings.flatMap(({ scene, area }) => (scene ? { ...scene, area } : [])),
        over: inked(
          <>
            {layer('over')}
            {drawings.map(({ labels }, place) => labels && <g key={place}>{labels}</g>)}
            <Annotations {...{ spec, layout }} captions={captionsOf(spec, contents, layout.areas)} />
          </>,
        ),
      };
    },
  };
}
