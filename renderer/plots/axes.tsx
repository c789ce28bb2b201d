import type { ReactElement, SVGProps } from 'react';
import type { FieldCaption } from '../../solver/analysis/fields';
import { scaleOf, ticksOf, type Limits } from '../colour/limits';
import { formatTick } from '../ui/format';
import { useInk } from '../ui/ink';

/** A rectangle of the picture, in pixels from its top left. */
export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function AxisName(props: SVGProps<SVGTextElement>): ReactElement {
  const ink = useInk();
  return <text fill={ink.text} fontSize={14} fontStyle="italic" textAnchor="middle" dy="0.35em" {...props} />;
}

export function FieldTitle({
  field,
  ...props
}: { field: FieldCaption } & SVGProps<SVGTextElement>): ReactElement {
  const ink = useInk();
  const [letter, subscript] = field.symbol.split('_');
  return (
    <text fill={ink.text} fontSize={13} {...props}>
      {field.label}
      <tspan dx={8} fontSize={14}>
        {letter}
      </tspan>
      <tspan dy={3} fontSize={10}>
        {subscript}
      </tspan>
    </text>
  );
}

/** A frame around an area, with ticks below it and to its left. */
export function Axes({ area, x, y }: { area: Area; x: Limits; y: Limits }): ReactElement {
  const ink = useInk();
  const { left, right, top, bottom } = area;
  const [across, up] = [scaleOf(x, left, right), scaleOf(y, bottom, top)];
  return (
    <g>
      <rect x={left} y={top} width={right - left} height={bottom - top} fill="none" stroke={ink.axis} />
      {ticksOf(x, Math.min(8, Math.max(2, (right - left) / 70))).map((tick) => (
        <g key={tick} transform={`translate(${across(tick)} ${bottom})`}>
          <line y2={4} stroke={ink.axis} />
          <text y={18} textAnchor="middle">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      {ticksOf(y, Math.min(7, Math.max(2, (bottom - top) / 50))).map((tick) => (
        <g key={tick} transform={`translate(${left} ${up(tick)})`}>
          <line x2={-4} stroke={ink.axis} />
          <text x={-8} dy="0.35em" textAnchor="end">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      <AxisName x={(left + right) / 2} y={bottom + 32}>
        x
      </AxisName>
    </g>
  );
}
