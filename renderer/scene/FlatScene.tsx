import type { ReactElement } from 'react';
import { OrthographicCamera } from 'three';
import { COLOUR_BAR_ROOM } from '../colour/ColourBar';
import type { Limits } from '../colour/limits';
import { Axes, AxisName, type Area } from '../plots/axes';
import { PanZoom } from '../plots/PanZoom';
import { useInk } from '../ui/ink';
import { useView } from '../view/store';
import { LayerCanvas, type SceneProps } from './LayerCanvas';

/** A 2D run, face on and with equal scales on both axes. */
export function FlatScene(props: SceneProps): ReactElement {
  const {
    domain: { min, max },
    size: { width, height },
  } = props;
  const ink = useInk();
  const { centre, zoom } = useView((view) => view.focus);
  const pane: Area = { left: 76, right: width - COLOUR_BAR_ROOM - 12, top: 52, bottom: height - 52 };
  const lengths = [max[0] - min[0], max[1] - min[1]];
  const fit = Math.min((pane.right - pane.left) / lengths[0], (pane.bottom - pane.top) / lengths[1]);

  const [middleX, middleY] = [(pane.left + pane.right) / 2, (pane.top + pane.bottom) / 2];
  const xAt = (pixel: number): number => min[0] + centre[0] * lengths[0] + (pixel - middleX) / (fit * zoom);
  const yAt = (pixel: number): number => min[1] + centre[1] * lengths[1] - (pixel - middleY) / (fit * zoom);
  const camera = new OrthographicCamera(xAt(0), xAt(width), yAt(0), yAt(height), -1, 1);

  // The axes hug the part of the domain that lies in the pane.
  const span: [number, number] = [lengths[0] * fit, lengths[1] * fit];
  const area: Area = {
    left: Math.max(pane.left, middleX - centre[0] * span[0] * zoom),
    right: Math.min(pane.right, middleX + (1 - centre[0]) * span[0] * zoom),
    top: Math.max(pane.top, middleY - (1 - centre[1]) * span[1] * zoom),
    bottom: Math.min(pane.bottom, middleY + centre[1] * span[1] * zoom),
  };
  // Rounding must not cost the ticks on the walls.
  const between = (from: number, to: number): Limits => ({
    min: from - 1e-9 * (to - from),
    max: to + 1e-9 * (to - from),
    scale: 'linear',
  });

  const axes = (
    <>
      <path
        d={`M0 0H${width}V${height}H0Z M${area.left} ${area.top}V${area.bottom}H${area.right}V${area.top}Z`}
        fill={ink.canvas}
      />
      <Axes
        area={area}
        x={between(xAt(area.left), xAt(area.right))}
        y={between(yAt(area.bottom), yAt(area.top))}
      />
      <AxisName x={area.left - 56} y={(area.top + area.bottom) / 2}>
        y
      </AxisName>
      <PanZoom area={pane} span={span} />
    </>
  );
  return <LayerCanvas {...props} camera={camera} axes={axes} />;
}
