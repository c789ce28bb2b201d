import { useContext } from 'react';
import { dot, moved, type Plane } from '../../solver/analysis/plane';
import { perAxis, type Grid } from '../../solver/problem/geometry';
import type { Triple } from '../../solver/problem/problem';
import type { Bounds } from '../view/follow-window';
import type { Layer } from '../view/layer-settings';
import { planeOf } from '../view/placement';
import { usePaneView } from './pane-context';
import { VisibleBoundsContext } from './visible-bounds';

/** Every fragment shader begins with this. */
export const clipShader = /* glsl */ `
  uniform vec3 clipMin, clipMax;
  uniform vec4 clipPlane;

  bool isClipped(vec3 point) {
    return any(lessThan(point, clipMin)) || any(greaterThan(point, clipMax))
      || dot(clipPlane.xyz, point) > clipPlane.w;
  }`;

/** What the clips and the bounds leave: a box, and one side of a plane whose normal points to the other. */
function regionOf(
  all: Layer[],
  grid: Omit<Grid, 'factor'>,
  { min, max }: Bounds,
): Bounds & { plane?: Plane } {
  const layers = all.filter(({ visible }) => visible);
  const box = layers.find((layer) => layer.kind === 'clip-box');
  const cut = layers.find((layer) => layer.kind === 'clip-plane');
  const plane = cut && planeOf(cut, grid);
  return {
    min: perAxis((axis) => Math.max(box?.bounds[axis][0] ?? -Infinity, min[axis])),
    max: perAxis((axis) => Math.min(box?.bounds[axis][1] ?? Infinity, max[axis])),
    plane: plane && { ...plane, normal: moved([0, 0, 0], plane.normal, cut.keeps === 'below' ? 1 : -1) },
  };
}

/** The uniforms of `clipShader`. A little slack keeps a slice that lies on a wall or on the clip itself. */
export function clippingOf(
  layers: Layer[],
  grid: Omit<Grid, 'factor'>,
  bounds: Bounds,
): { clipMin: Triple; clipMax: Triple; clipPlane: number[] } {
  const { min, max, plane } = regionOf(layers, grid, bounds);
  const slack = 2e-4 * Math.hypot(...moved(bounds.max, bounds.min, -1).slice(0, grid.dimensions));
  return {
    clipMin: perAxis((axis) => min[axis] - slack),
    clipMax: perAxis((axis) => max[axis] + slack),
    clipPlane: plane ? [...plane.normal, dot(plane.normal, plane.point) + slack] : [0, 0, 0, 1],
  };
}

/** Where the clips or the window cut the domain, and its walls if asked. The normals point to what is cut off. */
export function useClipFaces(grid: Grid, withWalls = false): Plane[] {
  const layers = usePaneView((view) => view.layers);
  const { min, max, plane } = regionOf(layers, grid, useContext(VisibleBoundsContext) ?? grid);
  const walls = perAxis((axis) =>
    [-1, 1].flatMap((side): Plane[] => {
      const [point, wall] = side < 0 ? [min, grid.min] : [max, grid.max];
      const normal = perAxis((along) => (along === axis ? side : 0));
      return point[axis] === wall[axis] && !withWalls ? [] : [{ point, normal }];
    }),
  );
  return [...walls.flat(), ...(plane ? [plane] : [])];
}

export function useClipping(grid: Grid): ReturnType<typeof clippingOf> {
  return clippingOf(
    usePaneView((view) => view.layers),
    grid,
    useContext(VisibleBoundsContext) ?? grid,
  );
}
