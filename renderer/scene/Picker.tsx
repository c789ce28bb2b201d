import { useState, type PointerEvent, type ReactElement } from 'react';
import { moved } from '../../solver/analysis/plane';
import type { Triple } from '../../solver/problem/problem';
import { rectOf, type Area } from '../drawing/area';
import { usePaneOptions } from '../drawing/pane-context';
import { addLineOut, useTools } from '../state/viewer-tools';
import { useInk } from '../ui/ink';
import { editView } from '../view/store';

type Pixel = [number, number];

/** The point of the run at a pixel of the picture. A search of the isosurfaces as well takes longer. */
export type PointAt = (pixel: Pixel, onSurfaces?: boolean) => Triple | undefined;

export function pixelUnder({ currentTarget, clientX, clientY }: PointerEvent<SVGElement>): Pixel {
  const { left, top } = (currentTarget.ownerSVGElement as SVGSVGElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** A line's end, moved so that a line which all but follows an axis does so exactly. */
export function snapped(end: Triple, otherEnd: Triple): Triple {
  const slack = 0.03 * Math.hypot(...moved(end, otherEnd, -1));
  return end.map((coordinate, axis) =>
    Math.abs(coordinate - otherEnd[axis]) < slack ? otherEnd[axis] : coordinate,
  ) as Triple;
}

/** While a tool is in hand, a sheet over the picture that places the probe or draws a line-out. */
export function Picker({ area, pointAt }: { area: Area; pointAt: PointAt }): ReactElement | undefined {
  const ink = useInk();
  const tool = useTools((tools) => tools.tool);
  // The chart comes only on release, since it takes room from the picture under the pointer.
  const [ends, setEnds] = useState<{ pixel: Pixel; point: Triple }[]>([]);
  if (!usePaneOptions().interactive || !tool) return undefined;

  const track = (event: PointerEvent<SVGElement>): void => {
    const pixel = pixelUnder(event);
    const point = event.buttons === 1 ? pointAt(pixel, tool === 'probe') : undefined;
    if (!point) return;
    if (tool === 'probe') editView({ probe: point });
    else setEnds(([first]) => [first ?? { pixel, point }, { pixel, point }]);
  };
  const release = (event: PointerEvent<SVGElement>): void => {
    const [from, to] = [ends[0]?.point, pointAt(pixelUnder(event)) ?? ends[1]?.point];
    setEnds([]);
    if (from && String(from) !== String(to)) addLineOut({ from, to: snapped(to, from) });
  };
  return (
    <>
      <polyline points={ends.map(({ pixel }) => pixel).join(' ')} stroke={ink.text} strokeWidth={1.5} />
      <rect
        {...rectOf(area)}
        fill="none"
        pointerEvents="all"
        cursor="crosshair"
        onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), track(event))}
        onPointerMove={track}
        onPointerUp={release}
      />
    </>
  );
}
