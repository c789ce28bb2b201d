import { useRef, type PointerEvent, type ReactElement } from 'react';
import { Vector3 } from 'three';
import { moved, sectionOfBox } from '../../solver/analysis/plane';
import { perAxis } from '../../solver/problem/geometry';
import type { Domain, Triple } from '../../solver/problem/problem';
import { pixelOf, type RenderCamera } from '../drawing/camera';
import { kindOf } from '../layers/registry';
import { useInk } from '../ui/ink';
import type { Size } from '../ui/use-size';
import type { Bounds } from '../view/follow-window';
import type { Layer } from '../view/layer-settings';
import { planeOf, positionWithin, type Placement } from '../view/placement';
import { editLayer, useView } from '../view/store';
import { pixelUnder } from './Picker';
import { rayThrough } from './picking';

interface Props {
  domain: Domain;
  visibleBounds: Bounds;
  renderCamera: RenderCamera;
  size: Size;
}

/** A drag moves in round steps of about a thousandth of the domain. */
function rounded(position: number, length: number): number {
  const step = 10 ** Math.floor(Math.log10(length / 300));
  return Math.round(position / step) * step;
}

function Handle({
  layer,
  along,
  domain,
  visibleBounds,
  renderCamera,
  size,
}: Props & { layer: Layer & Placement; along: number }): ReactElement | undefined {
  const ink = useInk();
  const grip = useRef<{ point: Triple; start: number; position: number }>(undefined);
  const { axis } = layer;
  const length = domain.max[axis] - domain.min[axis];
  const direction = perAxis((other) => Number(other === axis));

  // It sits on the plane's highest edge, out of the way of the data.
  const corners = sectionOfBox(planeOf(layer, domain), visibleBounds.min, visibleBounds.max);
  const point = corners
    .map((corner, place) => moved(corner, moved(corners[(place + 1) % corners.length], corner, -1), along))
    .sort((a, b) => b[2] - a[2] || b[0] - a[0] || a[1] - b[1])
    .at(0);
  if (!point || new Vector3(...point).applyMatrix4(renderCamera.matrixWorldInverse).z > -renderCamera.near)
    return undefined;
  const pixel = pixelOf(new Vector3(...point), renderCamera, size);
  const run = pixelOf(new Vector3(...moved(point, direction, length / 100)), renderCamera, size).sub(pixel);
  // Seen along its normal, the plane has nowhere to go on the screen.
  const isEndOn = Math.abs(renderCamera.getWorldDirection(new Vector3()).getComponent(axis)) > 0.97;
  if (isEndOn) return undefined;

  /** The coordinate at which the line of travel through a point passes closest to the pointer. */
  const coordinateUnder = (event: PointerEvent<SVGGElement>, through: Triple): number => {
    const [from, to] = [-2, 2].map((reach) => new Vector3(...moved(through, direction, reach * length)));
    const closest = new Vector3();
    rayThrough(pixelUnder(event), renderCamera, size).distanceSqToSegment(from, to, undefined, closest);
    return closest.getComponent(axis);
  };
  const grab = (event: PointerEvent<SVGGElement>): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { point, start: coordinateUnder(event, point), position: layer.position };
  };
  const drag = (event: PointerEvent<SVGGElement>): void => {
    if (!grip.current) return;
    const position = grip.current.position + coordinateUnder(event, grip.current.point) - grip.current.start;
    editLayer(layer.id, { position: positionWithin(domain, axis, rounded(position, length)) });
  };
  const release = (): void => {
    grip.current = undefined;
  };

  const name = `Drag the ${kindOf(layer).label.toLowerCase()}`;
  return (
    <g
      aria-label={name}
      className="on-hover"
      transform={`translate(${pixel.x} ${pixel.y}) rotate(${(run.angle() * 180) / Math.PI})`}
      pointerEvents="all"
      cursor="grab"
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={release}
    >
      <title>{name}</title>
      <circle r={10} fill={ink.accent} stroke={ink.canvas} />
      <path d="M-7 0l5-4v8zM7 0l-5-4v8z" fill={ink.canvas} />
    </g>
  );
}

/** A knob on each visible plane that drags it along its axis. Knobs of one axis are spread along the edge. */
export function PlaneHandles(props: Props): ReactElement[] {
  const planes = useView((view) => view.layers)
    .filter((layer) => 'axis' in layer)
    .filter(({ visible }) => visible);
  return planes.map((layer) => {
    const peers = planes.filter(({ axis }) => axis === layer.axis);
    return (
      <Handle
        key={layer.id}
        {...props}
        layer={layer}
        along={(peers.indexOf(layer) + 1) / (peers.length + 1)}
      />
    );
  });
}
