import type { ReactElement } from 'react';
import { scaleOf } from '../../colour/limits';
import { useInk } from '../../ui/ink';
import type { Rect } from '../area';
import { Text } from '../text/Text';
import { ROW, TICK, type AxisLayout } from './axis-layout';
import { minorTicks } from './ticks';

export const RULE = 0.8;

function short(length: number): number {
  return Math.round(100 * length) / 100;
}

/** Ticks, numbers and a name along one side of a rectangle. `reach` is the room for the numbers, to align names. */
export function Axis({
  axis,
  rect,
  reach = axis.widest,
}: {
  axis: AxisLayout;
  rect: Rect;
  reach?: number;
}): ReactElement {
  const ink = useInk();
  const { side, limits, ticks, name } = axis;
  const isLevel = side === 'bottom';
  const place = isLevel
    ? scaleOf(limits, rect.x, rect.x + rect.width)
    : scaleOf(limits, rect.y + rect.height, rect.y);
  const edge = { left: rect.x, right: rect.x + rect.width, bottom: rect.y + rect.height }[side];
  const outward = side === 'left' ? -1 : 1;
  const at = (along: number, out: number): { x: number; y: number } =>
    isLevel ? { x: short(along), y: short(edge + out) } : { x: short(edge + outward * out), y: short(along) };
  const mark = (value: number, length: number): string =>
    `M${at(place(value), 0).x} ${at(place(value), 0).y}${isLevel ? 'v' : 'h'}${outward * length}`;
  const middle = isLevel ? rect.x + rect.width / 2 : rect.y + rect.height / 2;
  const underNumbers = 2 * ROW - (name.includes('^') ? 4 : 6);
  // Upright text stands on its right-hand side.
  const { x, y } = at(middle, TICK + 3 + (isLevel ? underNumbers : reach + (side === 'left' ? 7 : ROW - 1)));
  return (
    <g>
      <path
        d={[
          ...ticks.map(({ value }) => mark(value, TICK)),
          ...minorTicks(limits).map((value) => mark(value, TICK / 2)),
        ].join('')}
        stroke={ink.axis}
        strokeWidth={RULE}
      />
      <g textAnchor={{ left: 'end', right: 'start', bottom: 'middle' }[side] as 'end'}>
        {ticks.map(({ value, text }) => (
          <Text key={value} {...(isLevel ? at(place(value), TICK + 12.5) : at(place(value) + 4.2, TICK + 3))}>
            {text}
          </Text>
        ))}
      </g>
      <Text
        fill={ink.text}
        textAnchor="middle"
        transform={`translate(${x} ${y})${isLevel ? '' : ' rotate(-90)'}`}
      >
        {name}
      </Text>
    </g>
  );
}

export function Border({ rect }: { rect: Rect }): ReactElement {
  return <rect {...rect} fill="none" stroke={useInk().axis} strokeWidth={RULE} />;
}

/** A border with an axis below it and one to its left. */
export function Axes({ rect, x, y }: { rect: Rect; x: AxisLayout; y: AxisLayout }): ReactElement {
  return (
    <g>
      <Border rect={rect} />
      <Axis axis={x} rect={rect} />
      <Axis axis={y} rect={rect} />
    </g>
  );
}
