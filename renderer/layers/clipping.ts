import { dot, moved } from '../../solver/analysis/plane';
import { perAxis, type Grid } from '../../solver/analysis/tree';
import { useView } from '../view/store';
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
  const layers = useView((view) => view.layers).filter(({ visible }) => visible);
  const box = layers.find((layer) => layer.kind === 'clip-box');
  const cut = layers.find((layer) => layer.kind === 'clip-plane');
  const slack = 2e-4 * Math.hypot(...moved(grid.max, grid.min, -1));
  let clipPlane = [0, 0, 0, 1];
  if (cut) {
    const { point, normal } = planeOf(cut, grid);
    const outward = moved([0, 0, 0], normal, cut.keeps === 'below' ? 1 : -1);
    clipPlane = [...outward, dot(outward, point) + slack];
  }
  return {
    clipMin: perAxis((axis) => (box?.bounds[axis][0] ?? grid.min[axis]) - slack),
    clipMax: perAxis((axis) => (box?.bounds[axis][1] ?? grid.max[axis]) + slack),
    clipPlane,
  };
}
