import type { ReactElement } from 'react';
import { DataTexture } from 'three';
import { sampleMap, type ColourMapName } from '../colour/maps';
import { useColourLimits } from '../colour/use-limits';
import { useAnswer } from '../stage/stage';
import { useView } from '../view/store';
import { channelsOf, useGpu } from './gpu';
import { newLayer, type DrawingProps, type LayerBase, type LayerKind } from './kind';
import { CellPlane, middlePlane, PlaneControls, type Plane } from './plane';

type SliceLayer = LayerBase<'slice'> & Plane;

function rampTexture(map: ColourMapName): DataTexture {
  const channels = sampleMap(map, 256).flatMap((colour) => [...channelsOf(colour), 1]);
  const texels = Uint8Array.from(channels, (channel) => Math.round(255 * channel));
  return Object.assign(new DataTexture(texels, 256, 1), { needsUpdate: true });
}

const fragmentShader = /* glsl */ `
  uniform sampler2D ramp;
  uniform vec2 limits;
  uniform bool isLogarithmic;
  void main() {
    float value = clamp(findCell().value, limits.x, limits.y);
    float fraction = isLogarithmic
      ? log(value / limits.x) / log(limits.y / limits.x)
      : (value - limits.x) / (limits.y - limits.x);
    gl_FragColor = texture2D(ramp, vec2(fraction, 0.5));
  }`;

function Drawing({ layer, grid }: DrawingProps<SliceLayer>): ReactElement | undefined {
  const cells = useAnswer(layer.id, 'slice');
  const limits = useColourLimits();
  const ramp = useGpu(
    useView((view) => view.colouring.map),
    rampTexture,
  );
  if (!cells || !limits) return undefined;
  const uniforms = { ramp, limits: [limits.min, limits.max], isLogarithmic: limits.scale === 'log' };
  return <CellPlane slice={cells} grid={grid} fragmentShader={fragmentShader} uniforms={uniforms} />;
}

/** The field on a plane, each cell in one colour. */
export const slice: LayerKind<SliceLayer> = {
  label: 'Slice',
  legend: 'colour bar',
  create: ({ domain }) => ({ ...newLayer('slice'), ...middlePlane(domain, 2) }),
  queries: ({ axis, position }, field) => [{ kind: 'slice', field, axis, position }],
  Controls: PlaneControls,
  Drawing,
};
