import type { Rect } from '../../drawing/area';

export type { Rect };

export type Margins = Record<'left' | 'right' | 'top' | 'bottom', number>;

export function addMargins(...all: Partial<Margins>[]): Margins {
  const total = (side: keyof Margins): number => sum(all.map((margins) => margins[side] ?? 0));
  return { left: total('left'), right: total('right'), top: total('top'), bottom: total('bottom') };
}

export function widestMargins(all: Margins[]): Margins {
  const most = (side: keyof Margins): number => Math.max(...all.map((margins) => margins[side]));
  return { left: most('left'), right: most('right'), top: most('top'), bottom: most('bottom') };
}

export interface PanelSlot {
  /** Width over height. A rigid slot keeps it exactly, and any other stretches to fill its place. */
  aspect: number;
  isRigid: boolean;
  /** The room for its labels. */
  margins: Margins;
}

export interface PanelGrid {
  height: number;
  /** Each slot's area, without its margins. */
  areas: Rect[];
  /** All the slots with their margins, without the outer ones. */
  block: Rect;
}

export interface GridSpace {
  width: number;
  /** Null is the height that the slots need, up to `mostHeight`. */
  height: number | null;
  mostHeight: number;
  outer: Margins;
}

const GAP = 8;
const MOST_GIVE = 0.5;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A row or a column. */
interface Track {
  slots: PanelSlot[];
  before: number;
  after: number;
}

function tracksOf(count: number, slotsOf: (track: number) => PanelSlot[], sides: (keyof Margins)[]): Track[] {
  return Array.from({ length: count }, (_, track) => {
    const slots = slotsOf(track);
    const [before, after] = sides.map((side) => Math.max(0, ...slots.map(({ margins }) => margins[side])));
    return { slots, before, after };
  });
}

const overheadOf = (tracks: Track[]): number =>
  sum(tracks.map(({ before, after }) => before + after)) + GAP * (tracks.length - 1);

const stretches = ({ slots }: Track): boolean => slots.every(({ isRigid }) => !isRigid);

/** Gives the spare room to the tracks that can use it. */
function stretched(tracks: Track[], sizes: number[], room: number): number[] {
  const subtask = (room - sum(sizes)) / tracks.filter(stretches).length;
  return sizes.map((size, track) => (stretches(tracks[track]) ? size + subtask : size));
}

/** Rows that can stretch give way first, but only so far. */
function shrunk(rows: Track[], sizes: number[], room: number): number[] {
  const gives = rows.map((row, place) => (stretches(row) ? MOST_GIVE * sizes[place] : 0));
  const part = Math.min(1, Math.max(0, sum(sizes) - room) / (sum(gives) || 1));
  const lessened = sizes.map((size, place) => size - part * gives[place]);
  return lessened.map((size) => size * Math.min(1, room / sum(lessened)));
}

function startsOf(tracks: Track[], sizes: number[], origin: number): number[] {
  return tracks.map(
    ({ before }, track) =>
      origin + before + sum(sizes.slice(0, track)) + overheadOf(tracks.slice(0, track)) + GAP,
  );
}

/** Sets the slots row by row, as large as they can be, with their areas aligned and the whole centred. */
export function gridOf(slots: PanelSlot[], count: number, { width, outer, ...frame }: GridSpace): PanelGrid {
  const rowOf = (slot: number): number => Math.floor(slot / count);
  const columns = tracksOf(count, (column) => slots.filter((_, slot) => slot % count === column), [
    'left',
    'right',
  ]);
  const rows = tracksOf(
    rowOf(slots.length - 1) + 1,
    (row) => slots.filter((_, slot) => rowOf(slot) === row),
    ['top', 'bottom'],
  );

  const roomAcross = width - outer.left - outer.right - overheadOf(columns);
  const even = roomAcross / count;
  const natural = rows.map((row) => Math.max(...row.slots.map(({ aspect }) => even / aspect)));
  const overhead = outer.top + outer.bottom + overheadOf(rows);
  const height = frame.height ?? Math.min(frame.mostHeight, overhead + sum(natural));
  const roomUp = height - overhead;
  const heights = stretched(rows, shrunk(rows, natural, roomUp), roomUp);
  const needed = columns.map((_, column) =>
    Math.max(
      ...slots.map(({ aspect, isRigid }, slot) =>
        slot % count !== column ? 0 : Math.min(even, isRigid ? heights[rowOf(slot)] * aspect : even),
      ),
    ),
  );
  const widths = stretched(columns, needed, roomAcross);

  const block = {
    x: outer.left + (roomAcross - sum(widths)) / 2,
    y: outer.top + (roomUp - sum(heights)) / 2,
    width: sum(widths) + overheadOf(columns),
    height: sum(heights) + overheadOf(rows),
  };
  const [lefts, tops] = [startsOf(columns, widths, block.x), startsOf(rows, heights, block.y)];
  const areas = slots.map(({ aspect, isRigid }, slot): Rect => {
    const [column, row] = [slot % count, rowOf(slot)];
    // A plot that is left alone under a row of pictures takes their whole width.
    if (!isRigid && slot === slots.length - 1 && column === 0 && row > 0 && !stretches(rows[row - 1])) {
      const end = block.x + block.width - Math.max(columns[count - 1].after, slots[slot].margins.right);
      return { x: lefts[0], y: tops[row], width: end - lefts[0], height: heights[row] };
    }
    const across = isRigid ? Math.min(widths[column], heights[row] * aspect) : widths[column];
    const up = isRigid ? across / aspect : heights[row];
    return {
      x: lefts[column] + (widths[column] - across) / 2,
      y: tops[row] + (heights[row] - up) / 2,
      width: across,
      height: up,
    };
  });
  return { height, areas, block };
}

export function boundsOf(rects: Rect[]): Rect {
  const [x, y] = [Math.min(...rects.map(({ x }) => x)), Math.min(...rects.map(({ y }) => y))];
  const right = Math.max(...rects.map(({ x, width }) => x + width));
  const bottom = Math.max(...rects.map(({ y, height }) => y + height));
  return { x, y, width: right - x, height: bottom - y };
}

export function overlapOf(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The rectangle in whole pixels. */
export function inPixels({ x, y, width, height }: Rect, scale: number): Rect {
  const [left, top] = [Math.round(x * scale), Math.round(y * scale)];
  return {
    x: left,
    y: top,
    width: Math.max(1, Math.round((x + width) * scale) - left),
    height: Math.max(1, Math.round((y + height) * scale) - top),
  };
}

/** Cuts a rectangle into as few even pieces as keep within a size. */
export function tilesOf({ x, y, width, height }: Rect, mostWidth: number, mostHeight: number): Rect[] {
  const cuts = (start: number, length: number, most: number): [number, number][] => {
    const step = Math.ceil(length / Math.ceil(length / most));
    return Array.from({ length: Math.ceil(length / step) }, (_, piece) => [
      start + piece * step,
      Math.min(step, length - piece * step),
    ]);
  };
  return cuts(y, height, mostHeight).flatMap(([y, height]) =>
    cuts(x, width, mostWidth).map(([x, width]) => ({ x, y, width, height })),
  );
}
