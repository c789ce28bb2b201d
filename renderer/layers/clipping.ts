import { useContext } from 'react';
import { dot, moved } from '../../solver/analysis/plane';
import { perAxis, type Grid } from '../../solver/analysis/tree';
import { usePaneView } from '../scene/pane-context';
import { SightContext } from '../scene/sight';
import { planeOf } from './placement';

/** Every fragment shader begins with this. */
export const clipShader = /* glsl */ `
  uniform vec3 clipMin, clipMax;
  uniform vec4 clipPlane;

  bool isClipped(vec3 point) {
    return any(lessThan(point, clipMin)) || any(greaterThan(point, clipMax))
      || dot(clipPlane.xyz, point) > clipPlane.w;
  }`;

/** The uniforms of `clipShader`. A little slack keeps a slice that lies on a wall or on the clip itself. */
export function useClipping(grid: Grid): Record<string, number[]> {
  const layers = usePaneView((view) => view.layers).filter(({ visible }) => visible);
  const box = layers.find((layer) => layer.kind === 'clip-box');
  const cut = layers.find((layer) => layer.kind === 'clip-plane');
  const { min, max } = useContext(SightContext) ?? grid;
  const slack = 2e-4 * Math.hypot(...moved(max, min, -1).slice(0, grid.dimensions));
  let clipPlane = [0, 0, 0, 1];
  if (cut) {
    const { point, normal } = planeOf(cut, grid);
    const outward = moved([0, 0, 0], normal, cut.keeps === 'below' ? 1 : -1);
    clipPlane = [...outward, dot(outward, point) + slack];
  }
  return {
    clipMin: perAxis((axis) => Math.max(box?.bounds[axis][0] ?? -Infinity, min[axis]) - slack),
    clipMax: perAxis((axis) => Math.min(box?.bounds[axis][1] ?? Infinity, max[axis]) + slack),
    clipPlane,
  };
}
