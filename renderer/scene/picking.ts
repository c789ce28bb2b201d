import { Plane, Raycaster, Vector2, Vector3, type Ray } from 'three';
import type { Isosurface } from '../../solver/analysis/isosurface';
import type { Domain, Triple } from '../../solver/problem/problem';
import type { LoadedFrame } from '../data/loaded-frame';
import { boxOf, type RenderCamera } from '../drawing/camera';
import { clippingOf } from '../drawing/clipping';
import type { Size } from '../ui/use-size';
import type { Bounds } from '../view/follow-window';
import type { Layer } from '../view/layer-settings';
import { planeOf } from '../view/placement';

export function rayThrough([x, y]: number[], renderCamera: RenderCamera, { width, height }: Size): Ray {
  const caster = new Raycaster();
  caster.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), renderCamera);
  return caster.ray;
}

function hitsOnSurface(ray: Ray, { positions, triangles }: Isosurface): Vector3[] {
  const [a, b, c, hit] = [0, 0, 0, 0].map(() => new Vector3());
  const hits: Vector3[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    a.fromArray(positions, 3 * triangles[at]);
    b.fromArray(positions, 3 * triangles[at + 1]);
    c.fromArray(positions, 3 * triangles[at + 2]);
    if (ray.intersectTriangle(a, b, c, false, hit)) hits.push(hit.clone());
  }
  return hits;
}

/** All in the units of the scene, as the isosurfaces are. */
interface Scene {
  layers: Layer[];
  domain: Domain;
  visibleBounds: Bounds;
  /** Without it, the isosurfaces are passed through. */
  loaded?: LoadedFrame;
}

/** The first point of a slice or an isosurface that a ray meets, or else its point level with the scene's centre. */
export function pointOnRay(ray: Ray, { layers, domain, visibleBounds, loaded }: Scene): Triple | undefined {
  const centre = boxOf(visibleBounds).getCenter(new Vector3());
  const hitsOnPlane = (normal: Vector3, point: Vector3): Vector3[] => {
    const hit = ray.intersectPlane(new Plane().setFromNormalAndCoplanarPoint(normal, point), new Vector3());
    return hit ? [hit] : [];
  };
  const isCutAway = (point: Vector3): boolean =>
    point
      .clone()
      .sub(centre)
      .multiply(ray.origin.clone().sub(centre))
      .toArray()
      .every((part) => part > 0);
  const hitsOn = (layer: Layer): Vector3[] => {
    if (layer.kind === 'slice') {
      const { normal, point } = planeOf(layer, domain);
      return hitsOnPlane(new Vector3(...normal), new Vector3(...point));
    }
    const surface = layer.kind === 'isosurface' && loaded?.answer(layer.id, 'isosurface');
    return surface ? hitsOnSurface(ray, surface).filter((hit) => !(layer.cutAway && isCutAway(hit))) : [];
  };

  const { clipMin, clipMax, clipPlane } = clippingOf(layers, domain, visibleBounds);
  const isSeen = (point: Vector3): boolean =>
    boxOf({ min: clipMin, max: clipMax }).containsPoint(point) &&
    point.dot(new Vector3().fromArray(clipPlane)) <= clipPlane[3];
  const hits = layers
    .filter(({ visible }) => visible)
    .flatMap(hitsOn)
    .sort((a, b) => a.distanceTo(ray.origin) - b.distanceTo(ray.origin));
  return [...hits, ...hitsOnPlane(ray.direction, centre)].find(isSeen)?.toArray();
}
