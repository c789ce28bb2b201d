import { axisLayoutOf, unlabelled, type AxisLayout, type Scale } from '../../drawing/axes/axis-layout';
import { fieldNames, timeText } from '../../drawing/text/notation';
import type { Measure } from '../../drawing/text/Text';
import type { Figure } from '../document/figure';
import type { ResolvedPanel } from '../document/resolve-panels';
import { boundsOf, type Rect } from './grid';
import type { PanelContent } from './panel-content';

/** All that decides the words round the panels, but for their contents and sizes. */
export interface LayoutSpec {
  figure: Figure;
  resolvedPanels: ResolvedPanel[];
  /** For each panel, the name of its colour scale. */
  scales: (string | undefined)[];
  columns: number;
  measure: Measure;
  /** A time between a movie's states, which sets the decimals of its stamps. */
  interval?: number;
}

export interface Caption {
  heading: string;
  stamp: string;
  x?: AxisLayout;
  y?: AxisLayout;
  bar?: AxisLayout;
}

export interface Captions {
  panels: Caption[];
  /** The time and the colour bar stand once if all the panels agree on them. */
  stamp: string;
  bar?: { axis: AxisLayout; owner: number };
  levels: number;
}

/** Of the intervals between a movie's times, the one that needs the most decimals. */
export function stampInterval(intervals: number[]): number {
  const lengthWith = (interval: number): number => timeText(0, interval).length;
  return intervals.reduce((best, interval) => (lengthWith(interval) > lengthWith(best) ? interval : best));
}

/** A bar beside a 3D scene has no edge to line up with, and looks better short. */
export function barSpan(rect: Rect, side: AxisLayout['side'], isFlush: boolean): Rect {
  const [start, length] = side === 'bottom' ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const wanted = isFlush ? rect[length] : Math.min(rect[length], Math.max(150, 0.65 * rect[length]));
  return { ...rect, [start]: rect[start] + (rect[length] - wanted) / 2, [length]: wanted };
}

export function captionsOf(spec: LayoutSpec, contents: PanelContent[], areas: Rect[]): Captions {
  const { figure, resolvedPanels, scales, columns, measure, interval } = spec;
  const stamps = contents.map(({ time }) =>
    time === undefined ? '' : figure.stamp.replaceAll('{t}', () => timeText(time, interval)),
  );
  const distinct = [...new Set(stamps.filter(Boolean))];

  const barOf = (owner: number, rect: Rect): AxisLayout | undefined => {
    const [limits, { side, label }] = [contents[owner].colours, figure.colourBar];
    if (!limits || side === 'none') return undefined;
    const names = label === null ? fieldNames(resolvedPanels[owner].view.colouring.field) : [label];
    const edge = side === 'below' ? 'bottom' : side;
    const { width, height } = barSpan(rect, edge, resolvedPanels[owner].kind === '2d');
    return axisLayoutOf(edge, { limits, names }, edge === 'bottom' ? width : height, measure);
  };
  const coloured = scales.filter(Boolean);
  const hasOneBar =
    coloured.length > 1 &&
    new Set(coloured).size === 1 &&
    resolvedPanels.every(({ kind }) => kind !== 'plot');
  const owner = scales.findIndex(Boolean);
  const oneBar = hasOneBar ? barOf(owner, boundsOf(areas)) : undefined;

  const scaleAt = (place: number, side: 'x' | 'y'): Scale | undefined => {
    const scale = contents.at(place)?.axes?.[side];
    if (!scale || !(figure.axes || resolvedPanels[place].kind === 'plot')) return undefined;
    const label = resolvedPanels[place].panel[side === 'x' ? 'xLabel' : 'yLabel'];
    return label === null ? scale : { ...scale, names: [label] };
  };
  const axisAt = (place: number, side: 'x' | 'y', neighbour?: number): AxisLayout | undefined => {
    const scale = scaleAt(place, side);
    if (!scale) return undefined;
    const length = side === 'x' ? 'width' : 'height';
    const axis = axisLayoutOf(side === 'x' ? 'bottom' : 'left', scale, areas[place][length], measure);
    const isRepeat =
      neighbour !== undefined &&
      resolvedPanels.at(neighbour)?.kind === resolvedPanels[place].kind &&
      JSON.stringify(scaleAt(neighbour, side)) === JSON.stringify(scale);
    return isRepeat ? unlabelled(axis) : axis;
  };

  return {
    panels: resolvedPanels.map(({ panel }, place) => ({
      heading: [
        figure.letters && resolvedPanels.length > 1 && `(${String.fromCharCode(97 + place)})`,
        panel.title,
      ]
        .filter(Boolean)
        .join(' '),
      stamp: distinct.length > 1 ? stamps[place] : '',
      x: axisAt(place, 'x', figure.colourBar.side === 'below' && !hasOneBar ? undefined : place + columns),
      y: axisAt(place, 'y', place % columns > 0 ? place - 1 : undefined),
      bar: hasOneBar ? undefined : barOf(place, areas[place]),
    })),
    stamp: distinct.length === 1 ? distinct[0] : '',
    bar: oneBar && { axis: oneBar, owner },
    levels: figure.legend ? Math.max(...contents.map(({ levels }) => levels)) : 0,
  };
}
