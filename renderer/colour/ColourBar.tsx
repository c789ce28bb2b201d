import { useId, type ReactElement } from 'react';
import { captionOf } from '../../solver/analysis/fields';
import { FieldTitle } from '../plots/axes';
import { useStage } from '../stage/stage';
import { formatTick } from '../ui/format';
import { useInk } from '../ui/ink';
import type { Size } from '../ui/use-size';
import { useView } from '../view/store';
import { scaleOf, ticksOf } from './limits';
import { sampleMap } from './maps';
import { useColourLimits } from './use-limits';

/** The room that the bar and its labels take at the right of a picture. */
export const COLOUR_BAR_ROOM = 112;

export function ColourBar({ size }: { size: Size }): ReactElement | undefined {
  const ink = useInk();
  const map = useView((view) => view.colouring.map);
  const field = captionOf(useStage((stage) => stage.field));
  const limits = useColourLimits();
  const gradient = useId();
  if (!limits) return undefined;

  const length = Math.min(360, size.height * 0.55);
  const place = scaleOf(limits, length, 0);
  return (
    <g
      aria-label="Colour bar"
      transform={`translate(${size.width - COLOUR_BAR_ROOM + 36} ${(size.height - length) / 2})`}
    >
      <rect x={-32} y={-16} width={COLOUR_BAR_ROOM - 8} height={length + 32} rx={6} fill={ink.canvas} />
      <linearGradient id={gradient} x1="0" y1="1" x2="0" y2="0">
        {sampleMap(map, 65).map((colour, step) => (
          <stop key={step} offset={step / 64} stopColor={colour} />
        ))}
      </linearGradient>
      <rect width={14} height={length} fill={`url(#${gradient})`} stroke={ink.axis} />
      {ticksOf(limits, 6).map((tick) => (
        <g key={tick} transform={`translate(14 ${place(tick)})`}>
          <line x2={4} stroke={ink.axis} />
          <text x={8} dy="0.35em">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      <FieldTitle field={field} transform={`translate(-10 ${length / 2}) rotate(-90)`} textAnchor="middle" />
    </g>
  );
}
