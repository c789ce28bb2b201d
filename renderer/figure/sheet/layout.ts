import { InputError } from '../../../solver/base/errors';
import { wrapped } from '../../ui/wrap';
import type { ResolvedPanel } from '../document/resolve-panels';
import { roomFor } from '../../drawing/axes/axis-layout';
import { captionsOf, type Captions, type LayoutSpec } from './captions';
import {
  addMargins,
  boundsOf,
  gridOf,
  inPixels,
  widestMargins,
  type PanelSlot,
  type PanelGrid,
  type Margins,
  type Rect,
} from './grid';
import { LEGEND_HEIGHT, roomForBar } from './keys';
import type { Extent } from './page';
import type { PanelContent } from './panel-content';

export const TITLE_SIZE = 14;
export const TITLE_LINE = 18;
export const HEADING_LINE = 18;
const LEAST_PANEL = 12;

/** Where everything goes. It holds for every frame of a movie, so that nothing jumps. */
export interface Layout {
  width: number;
  height: number;
  columns: number;
  /** On whole pixels. */
  areas: Rect[];
  /** Each panel's room for its own axes and labels. */
  insets: Margins[];
  block: Rect;
  title: string[];
  /** The widest number beside each column, by which the names of its axes line up. */
  reaches: number[];
}

/** The room that the panels need in one frame. */
function needsOf(
  captions: Captions,
  contents: PanelContent[],
  areas: Rect[],
): { inset: Margins; margins: Margins }[] {
  return captions.panels.map(({ heading, stamp, x, y, bar }, place) => {
    const overhang = contents[place].overhang?.(areas[place]);
    const inset = widestMargins(
      [overhang, x && roomFor(x), y && roomFor(y)].map((room) => addMargins(room ?? {})),
    );
    // The last number under a flat panel fits below a bar at its side.
    const beside = bar?.side === 'right' && !overhang ? { ...inset, right: 0 } : inset;
    const margins = addMargins(beside, bar ? { ...roomForBar(bar), top: 0 } : {});
    return {
      inset,
      margins: { ...margins, top: heading || stamp ? HEADING_LINE : Math.max(margins.top, bar ? 5 : 0) },
    };
  });
}

function arranged(spec: LayoutSpec, samples: PanelContent[][], extent: Extent, pad: number): Layout {
  const { figure, columns, measure } = spec;
  const slotsOf = (margins: Margins[]): PanelSlot[] =>
    samples[0].map((content, place) => ({ ...content, margins: margins[place] }));
  const edge = { left: pad, right: pad, top: pad, bottom: pad };
  let grid: PanelGrid = gridOf(slotsOf(samples[0].map(() => addMargins())), columns, {
    ...extent,
    outer: edge,
  });
  let words = { insets: [edge], title: [''], reaches: [0] };

  // The ticks depend on a panel's size, and its size on their width. This settles at once.
  for (let pass = 0; pass < 3 && grid.areas.every(({ width, height }) => width > 0 && height > 0); pass++) {
    const { areas } = grid;
    const captions = samples.map((contents) => captionsOf(spec, contents, areas));
    const needs = captions.map((some, sample) => needsOf(some, samples[sample], areas));
    const most = (part: 'inset' | 'margins'): Margins[] =>
      areas.map((_, place) => widestMargins(needs.map((need) => need[place][part])));

    const stampWidth = Math.max(...captions.map(({ stamp }) => (stamp ? measure(stamp) + 16 : 0)));
    const span = Math.max(boundsOf(areas).width, extent.width / 3);
    const title = wrapped(figure.title, span - stampWidth, (line) => measure(line, TITLE_SIZE));
    const outer = addMargins(
      edge,
      {
        top: Math.max(
          title.length * TITLE_LINE + (title.length > 0 ? 2 : 0),
          stampWidth && headerOf(captions[0], title),
        ),
      },
      { bottom: captions[0].levels > 1 ? LEGEND_HEIGHT : 0 },
      { ...widestMargins(captions.map(({ bar }) => (bar ? roomForBar(bar.axis) : addMargins()))), top: 0 },
    );
    const reaches = Array.from({ length: columns }, (_, column) =>
      Math.max(
        0,
        ...captions.flatMap(({ panels }) =>
          panels.map(({ y }, place) => (place % columns === column && y?.widest) || 0),
        ),
      ),
    );
    grid = gridOf(slotsOf(most('margins')), columns, { ...extent, outer });
    words = { insets: most('inset'), title, reaches };
  }
  return { ...grid, ...words, width: extent.width, columns };
}

/** A time that stands alone shares the line of the panels' headings, unless the last of them is long. */
function headerOf({ panels }: Captions, title: string[]): number {
  return stampIsInline(panels, title) ? 0 : TITLE_LINE - 4;
}

export function stampIsInline(panels: Captions['panels'], title: string[]): boolean {
  return title.length === 0 && panels.every(({ heading }) => /^\(\w\)$/.test(heading));
}

/** The length of a row of times, kinds or fields that the panels repeat. */
function rowLength(resolvedPanels: ResolvedPanel[]): number | undefined {
  const patterns = [
    resolvedPanels.map(({ time, panel }) => time + panel.shows),
    resolvedPanels.map(({ view }) => view.colouring.field),
  ];
  return patterns
    .map((keys) => ({ keys, length: keys.indexOf(keys[0], 1) }))
    .find(
      ({ keys, length }) =>
        length > 1 && keys.length % length === 0 && keys.every((key, place) => key === keys[place % length]),
    )?.length;
}

/** The number of columns that suits a page whose height is free. */
function usualColumns(resolvedPanels: ResolvedPanel[], contents: PanelContent[], width: number): number {
  const count = contents.length;
  const fitting = Math.max(1, Math.floor(width / (contents.some(({ isRigid }) => !isRigid) ? 220 : 160)));
  const repeated = rowLength(resolvedPanels);
  if (repeated && repeated <= fitting) return repeated;
  if (contents.some(({ aspect }) => aspect > 2.2)) return count > 5 ? Math.min(2, fitting) : 1;
  return Math.min(fitting, count <= 3 ? count : count === 4 ? 2 : count <= 9 && count !== 8 ? 3 : 4);
}

/** The side of the least square that a layout gives to any panel's picture. */
function merit({ areas }: Layout, contents: PanelContent[]): number {
  return Math.min(
    ...areas.map(({ width, height }, place) => Math.min(width, height * contents[place].aspect)),
  );
}

/** `samples` are the panels' contents in a figure, or in a few frames of a movie. */
export function layoutOf(
  spec: Omit<LayoutSpec, 'columns'>,
  samples: PanelContent[][],
  extent: Extent,
): Layout {
  const [contents] = samples;
  const { columns } = spec.figure;
  const isFree = extent.height === null;
  const counts =
    columns || isFree
      ? [Math.min(contents.length, columns ?? usualColumns(spec.resolvedPanels, contents, extent.width))]
      : contents.map((_, place) => place + 1);
  // A journal adds its own margins. A slide or a movie needs them from us.
  const pad = spec.figure.page.unit === 'px' ? 10 : 3;
  const [layout] = counts
    .map((count) => arranged({ ...spec, columns: count }, samples, extent, pad))
    .sort((a, b) => merit(b, contents) - merit(a, contents));
  if (
    !layout.areas.every(
      ({ width, height }) => Math.max(width, height) >= LEAST_PANEL && Math.min(width, height) > 0,
    )
  )
    throw new InputError(
      'The text leaves no room for the panels. Make the picture larger, or the text smaller.',
    );

  const scale = extent.pixelsPerUnit;
  const areas = layout.areas.map((area): Rect => {
    const { x, y, width, height } = inPixels(area, scale);
    return { x: x / scale, y: y / scale, width: width / scale, height: height / scale };
  });
  return { ...layout, areas };
}
