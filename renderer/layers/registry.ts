import type { Problem } from '../../solver/problem/problem';
import type { Layer, LayerOf } from '../view/layer-settings';
import { clipBox, clipPlane } from './clip';
import { isosurface } from './isosurface';
import type { LayerKind } from './kind';
import { mesh } from './mesh';
import { slice } from './slice';
import { arrows, fieldLines, streamlines } from './vectors';
import { volume } from './volume';

export const layerKinds: { [Kind in Layer['kind']]: LayerKind<LayerOf<Kind>> } = {
  slice,
  isosurface,
  volume,
  mesh,
  arrows,
  streamlines,
  'field-lines': fieldLines,
  'clip-plane': clipPlane,
  'clip-box': clipBox,
};

export function kindOf({ kind }: Pick<Layer, 'kind'>): LayerKind<Layer> {
  return layerKinds[kind] as unknown as LayerKind<Layer>;
}

export function suits(kind: Layer['kind'], problem: Problem): boolean {
  return layerKinds[kind].suits(problem);
}
