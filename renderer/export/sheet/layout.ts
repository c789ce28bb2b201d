import { InputError } from '../../../solver/errors';
import { wrapped } from '../../ui/wrap';
import type { Role } from '../cast';
import type { Extent } from '../page';
import { roomFor } from './Axis';
import { captionsOf, type Brief, type Captions } from './captions';
import {
  addMargins,
  boundsOf,
  gridOf,
  inPixels,
  widestMargins,
  type Cell,
  type Grid,
  type Margins,
  type Rect,
} from './grid';
import { LEGEND_HEIGHT, roomForBar } from './keys';
import type { Subject } from './subject';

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
  subjects: Subject[],
  areas: Rect[],
): { inset: Margins; margins: Margins }[] {
  return captions.panels.map(({ heading, stamp, x, y, bar }, place) => {
    const overhang = subjects[place].overhang?.(areas[place]);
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

function arranged(brief: Brief, samples: Subject[][], extent: Extent, pad: number): Layout {
  const { figure, columns, measure } = brief;
  const cellsOf = (margins: Margins[]): Cell[] =>
    samples[0].map((subject, place) => ({ ...subject, margins: margins[place] }));
  const edge = { left: pad, right: pad, top: pad, bottom: pad };
  let grid: Grid = gridOf(cellsOf(samples[0].map(() => addMargins())), columns, { ...extent, outer: edge });
  let words = { insets: [edge], title: [''], reaches: [0] };

  // The ticks depend on a panel's size, and its size on their width. This settles at once.
  for (let pass = 0; pass < 3 && grid.areas.every(({ width, height }) => width > 0 && height > 0); pass++) {
    const { areas } = grid;
    const captions = samples.map((subjects) => captionsOf(brief, subjects, areas));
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
      { ...widestMargins(captions.map(({ bar }) => (bar ? roomForBar(bar.ruler) : addMargins()))), top: 0 },
    );
    const reaches = Array.from({ length: columns }, (_, column) =>
      Math.max(
        0,
        ...captions.flatMap(({ panels }) =>
          panels.map(({ y }, place) => (place % columns === column && y?.widest) || 0),
        ),
      ),
    );
    grid = gridOf(cellsOf(most('margins')), columns, { ...extent, outer });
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
function rowLength(cast: Role[]): number | undefined {
  const patterns = [
    cast.map(({ time, panel }) => time + panel.shows),
    cast.map(({ view }) => view.colouring.field),
  ];
  return patterns
    .map((keys) => ({ keys, length: keys.indexOf(keys[0], 1) }))
    .find(
      ({ keys, length }) =>
        length > 1 && keys.length % length === 0 && keys.every((key, place) => key === keys[place % length]),
    )?.length;
}

/** The number of columns that suits a page whose height is free. */
function usualColumns(cast: Role[], subjects: Subject[], width: number): number {
  const count = subjects.length;
  const fitting = Math.max(1, Math.floor(width / (subjects.some(({ isRigid }) => !isRigid) ? 220 : 160)));
  const repeated = rowLength(cast);
  if (repeated && repeated <= fitting) return repeated;
  if (subjects.some(({ aspect }) => aspect > 2.2)) return count > 5 ? Math.min(2, fitting) : 1;
  return Math.min(fitting, count <= 3 ? count : count === 4 ? 2 : count <= 9 && count !== 8 ? 3 : 4);
}

/** The side of the least square that a layout gives to any panel's picture. */
function merit({ areas }: Layout, subjects: Subject[]): number {
  return Math.min(
    ...areas.map(({ width, height }, place) => Math.min(width, height * subjects[place].aspect)),
  );
}

/** `samples` are the subjects of a figure, or of a few frames of a movie. */
export function layoutOf(brief: Omit<Brief, 'columns'>, samples: Subject[][], extent: Extent): Layout {
  const [subjects] = samples;
  const { columns } = brief.figure;
  const isFree = extent.height === null;
  const counts =
    columns || isFree
      ? [Math.min(subjects.length, columns ?? usualColumns(brief.cast, subjects, extent.width))]
      : subjects.map((_, place) => place + 1);
  // A journal adds its own margins. A slide or a movie needs them from us.
  const pad = brief.figure.page.unit === 'px' ? 10 : 3;
  const [layout] = counts
    .map((count) => arranged({ ...brief, columns: count }, samples, extent, pad))
    .sort((a, b) => merit(b, subjects) - merit(a, subjects));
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
