import { useId, type ReactElement } from 'react';
import { sampleMap, type ColourMapName } from '../../colour/maps';
import { useLoadedFrame } from '../../data/loaded-frame';
import type { Size } from '../../ui/use-size';
import { COLOUR_BAR_ROOM } from '../area';
import type { Rect } from '../area';
import { useBacking, usePaneView } from '../pane-context';
import { fieldNames } from '../text/notation';
import { measureOnScreen } from '../text/Text';
import { useColourLimits } from '../use-colour-limits';
import { Axis, Border } from './Axis';
import { roomFor, axisLayoutOf, type AxisLayout } from './axis-layout';

const THICKNESS = 14;
const STOPS = 129;

interface ScaleProps {
  id: string;
  axis: AxisLayout;
  map: ColourMapName;
  rect: Rect;
}

/** A rectangle filled with a colour map, with an axis along it. */
export function ColourScale({ id, axis, map, rect }: ScaleProps): ReactElement {
  const isLevel = axis.side === 'bottom';
  return (
    <g id={id}>
      <linearGradient id={`${id}-colours`} x1={0} y1={isLevel ? 0 : 1} x2={isLevel ? 1 : 0} y2={0}>
        {sampleMap(map, STOPS).map((colour, stop) => (
          <stop key={stop} offset={stop / (STOPS - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect {...rect} fill={`url(#${id}-colours)`} />
      <Border rect={rect} />
      <Axis {...{ axis, rect }} />
    </g>
  );
}

export function ColourBar({ size }: { size: Size }): ReactElement | undefined {
  const backing = useBacking();
  const map = usePaneView((view) => view.colouring.map);
  const field = useLoadedFrame((loaded) => loaded.field);
  const limits = useColourLimits();
  const id = useId();
  if (!limits) return undefined;
  const length = Math.min(360, size.height * 0.55);
  const axis = axisLayoutOf('right', { limits, names: fieldNames(field) }, length, measureOnScreen);
  const width = THICKNESS + (roomFor(axis).right ?? 0);
  const left = size.width - Math.max(COLOUR_BAR_ROOM - 24, width + 8);
  return (
    <g aria-label="Colour bar" transform={`translate(${left} ${(size.height - length) / 2})`}>
      <rect x={-12} y={-16} width={width + 18} height={length + 32} rx={6} fill={backing} />
      <ColourScale {...{ id, axis, map }} rect={{ x: 0, y: 0, width: THICKNESS, height: length }} />
    </g>
  );
}
