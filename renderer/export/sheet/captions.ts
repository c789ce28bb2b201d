import type { Role } from '../cast';
import type { Figure } from '../figure';
import { rulerOf, unlabelled, type Ruler, type Scale } from './Axis';
import { boundsOf, type Rect } from './grid';
import { fieldNames, timeText } from './notation';
import type { Subject } from './subject';
import type { Measure } from './Text';

/** All that decides the words round the panels, but for their subjects and sizes. */
export interface Brief {
  figure: Figure;
  cast: Role[];
  /** For each panel, the name of its colour scale. */
  scales: (string | undefined)[];
  columns: number;
  measure: Measure;
  /** The time between a movie's saved frames. */
  interval?: number;
}

export interface Caption {
  heading: string;
  stamp: string;
  x?: Ruler;
  y?: Ruler;
  bar?: Ruler;
}

export interface Captions {
  panels: Caption[];
  /** The time and the colour bar stand once if all the panels agree on them. */
  stamp: string;
  bar?: { ruler: Ruler; owner: number };
  levels: number;
}

/** A bar beside a 3D scene has no edge to line up with, and looks better short. */
export function barSpan(rect: Rect, side: Ruler['side'], isFlush: boolean): Rect {
  const [start, length] = side === 'bottom' ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const wanted = isFlush ? rect[length] : Math.min(rect[length], Math.max(150, 0.65 * rect[length]));
  return { ...rect, [start]: rect[start] + (rect[length] - wanted) / 2, [length]: wanted };
}

export function captionsOf(brief: Brief, subjects: Subject[], areas: Rect[]): Captions {
  const { figure, cast, scales, columns, measure, interval } = brief;
  const stamps = subjects.map(({ time }) =>
    time === undefined ? '' : figure.stamp.replaceAll('{t}', () => timeText(time, interval)),
  );
  const distinct = [...new Set(stamps.filter(Boolean))];

  const barOf = (owner: number, rect: Rect): Ruler | undefined => {
    const [limits, { side, label }] = [subjects[owner].colours, figure.colourBar];
    if (!limits || side === 'none') return undefined;
    const names = label === null ? fieldNames(cast[owner].view.colouring.field) : [label];
    const edge = side === 'below' ? 'bottom' : side;
    const { width, height } = barSpan(rect, edge, cast[owner].kind === 'flat');
    return rulerOf(edge, { limits, names }, edge === 'bottom' ? width : height, measure);
  };
  const coloured = scales.filter(Boolean);
  const hasOneBar =
    coloured.length > 1 && new Set(coloured).size === 1 && cast.every(({ kind }) => kind !== 'plot');
  const owner = scales.findIndex(Boolean);
  const oneBar = hasOneBar ? barOf(owner, boundsOf(areas)) : undefined;

  const scaleAt = (place: number, side: 'x' | 'y'): Scale | undefined => {
    const scale = subjects.at(place)?.axes?.[side];
    if (!scale || !(figure.axes || cast[place].kind === 'plot')) return undefined;
    const label = cast[place].panel[side === 'x' ? 'xLabel' : 'yLabel'];
    return label === null ? scale : { ...scale, names: [label] };
  };
  const rulerAt = (place: number, side: 'x' | 'y', neighbour?: number): Ruler | undefined => {
    const scale = scaleAt(place, side);
    if (!scale) return undefined;
    const length = side === 'x' ? 'width' : 'height';
    const ruler = rulerOf(side === 'x' ? 'bottom' : 'left', scale, areas[place][length], measure);
    const isRepeat =
      neighbour !== undefined &&
      cast.at(neighbour)?.kind === cast[place].kind &&
      JSON.stringify(scaleAt(neighbour, side)) === JSON.stringify(scale);
    return isRepeat ? unlabelled(ruler) : ruler;
  };

  return {
    panels: cast.map(({ panel }, place) => ({
      heading: [figure.letters && cast.length > 1 && `(${String.fromCharCode(97 + place)})`, panel.title]
        .filter(Boolean)
        .join(' '),
      stamp: distinct.length > 1 ? stamps[place] : '',
      x: rulerAt(place, 'x', figure.colourBar.side === 'below' && !hasOneBar ? undefined : place + columns),
      y: rulerAt(place, 'y', place % columns > 0 ? place - 1 : undefined),
      bar: hasOneBar ? undefined : barOf(place, areas[place]),
    })),
    stamp: distinct.length === 1 ? distinct[0] : '',
    bar: oneBar && { ruler: oneBar, owner },
    levels: figure.legend ? Math.max(...subjects.map(({ levels }) => levels)) : 0,
  };
}
