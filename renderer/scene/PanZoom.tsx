import type { PointerEvent, ReactElement, WheelEvent } from 'react';
import type { Area } from '../drawing/area';
import { editView } from '../view/store';
import { wholeDomain, type Focus } from '../view/view';

export const MOST_ZOOM = 4096;

interface Props {
  area: Area;
  /** The pixels that the whole domain spans at a zoom of 1. */
  span: [number, number];
}

/** An invisible pane that drags and zooms the focus. The point under the pointer stays under it. */
export function PanZoom({ area, span }: Props): ReactElement {
  const extent = [area.right - area.left, area.bottom - area.top];

  /** Moves the focus by pixels to the right and up, but never takes the domain's edge into the pane. */
  const moved = ({ centre, zoom }: Focus, pixels: number[]): Focus => {
    const along = (axis: number): number => {
      const half = Math.min(0.5, extent[axis] / (2 * span[axis] * zoom));
      return Math.min(1 - half, Math.max(half, centre[axis] + pixels[axis] / (span[axis] * zoom)));
    };
    return { centre: [along(0), along(1)], zoom };
  };

  const drag = ({ buttons, movementX, movementY }: PointerEvent): void => {
    if (buttons !== 0) editView(({ focus }) => ({ focus: moved(focus, [-movementX, movementY]) }));
  };

  const wheel = ({ currentTarget, clientX, clientY, deltaY }: WheelEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const offset = [clientX - left - extent[0] / 2, top + extent[1] / 2 - clientY];
    editView(({ focus }) => {
      const zoom = Math.min(MOST_ZOOM, Math.max(1, focus.zoom * 2 ** (-deltaY / 300)));
      return {
        focus: moved(
          { ...focus, zoom },
          offset.map((pixels) => pixels * (zoom / focus.zoom - 1)),
        ),
      };
    });
  };

  return (
    <rect
      x={area.left}
      y={area.top}
      width={extent[0]}
      height={extent[1]}
      fill="none"
      pointerEvents="all"
      cursor="grab"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onWheel={wheel}
      onDoubleClick={() => editView({ focus: wholeDomain })}
    />
  );
}
