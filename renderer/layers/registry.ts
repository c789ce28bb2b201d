import { isosurface } from './isosurface';
import type { LayerKind } from './kind';
import { mesh } from './mesh';
import { slice } from './slice';

export const layerKinds = { slice, isosurface, mesh };

export type Layer = ReturnType<(typeof layerKinds)[keyof typeof layerKinds]['create']>;

export function kindOf(layer: Layer): LayerKind<Layer> {
  return layerKinds[layer.kind] as unknown as LayerKind<Layer>;
}
