import type { ReactElement } from 'react';
import { levelColours, type ColourMapName } from '../../colour/maps';
import { roomFor, type AxisLayout } from '../../drawing/axes/axis-layout';
import { ColourScale } from '../../drawing/axes/ColourBar';
import { Text, type Measure } from '../../drawing/text/Text';
import { addMargins, type Margins, type Rect } from './grid';

const THICKNESS = 10;
const GAP = 8;

export function roomForBar(axis: AxisLayout): Margins {
  return addMargins({ [axis.side]: GAP + THICKNESS }, { ...roomFor(axis), left: 0 });
}

interface BarProps {
  id: string;
  axis: AxisLayout;
  map: ColourMapName;
  /** What it stands beside or under, and is as long as. */
  beside: Rect;
}

export function Bar({ id, axis, map, beside }: BarProps): ReactElement {
  const isLevel = axis.side === 'bottom';
  const rect = isLevel
    ? { ...beside, y: beside.y + beside.height + GAP, height: THICKNESS }
    : { ...beside, x: beside.x + beside.width + GAP, width: THICKNESS };
  return <ColourScale {...{ id, axis, map, rect }} />;
}

export const LEGEND_HEIGHT = 20;

/** The colours of the refinement levels, in a row that is centred on `x`. */
export function LevelKey({
  levels,
  x,
  y,
  measure,
}: {
  levels: number;
  x: number;
  y: number;
  measure: Measure;
}): ReactElement {
  const [name, step] = [measure('Level') + 10, measure(String(levels - 1)) + 22];
  return (
    <g transform={`translate(${x - (name + levels * step - 10) / 2} ${y})`}>
      <Text>Level</Text>
      {levelColours.slice(0, levels).map((colour, level) => (
        <g key={level} transform={`translate(${name + level * step})`}>
          <rect y={-8.8} width={9} height={9} fill={colour} />
          <Text x={12}>{String(level)}</Text>
        </g>
      ))}
    </g>
  );
}
