import { Plane, Raycaster, Vector2, Vector3, type Ray } from 'three';
import type { Isosurface } from '../../solver/analysis/isosurface';
import type { Domain, Triple } from '../../solver/problem/problem';
import { clippingOf } from '../layers/clipping';
import { planeOf } from '../layers/placement';
import { boxOf, type Lens } from '../scene/camera';
import type { Bounds } from '../scene/sight';
import type { Stage } from '../stage/stage';
import type { Size } from '../ui/use-size';
import type { Layer } from '../view/layer-settings';

export function rayThrough([x, y]: number[], lens: Lens, { width, height }: Size): Ray {
  const caster = new Raycaster();
  caster.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), lens);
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

interface Scene {
  layers: Layer[];
  domain: Domain;
  sight: Bounds;
  /** Without it, the isosurfaces are passed through. */
  stage?: Stage;
}

/** The first point of a slice or an isosurface that a ray meets, or else its point level with the scene's centre. */
export function pointOnRay(ray: Ray, { layers, domain, sight, stage }: Scene): Triple | undefined {
  const centre = boxOf(sight).getCenter(new Vector3());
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
    const surface = layer.kind === 'isosurface' && stage?.answer(layer.id, 'isosurface');
    return surface ? hitsOnSurface(ray, surface).filter((hit) => !(layer.cutAway && isCutAway(hit))) : [];
  };

  const { clipMin, clipMax, clipPlane } = clippingOf(layers, domain, sight);
  const isSeen = (point: Vector3): boolean =>
    boxOf({ min: clipMin, max: clipMax }).containsPoint(point) &&
    point.dot(new Vector3().fromArray(clipPlane)) <= clipPlane[3];
  const hits = layers
    .filter(({ visible }) => visible)
    .flatMap(hitsOn)
    .sort((a, b) => a.distanceTo(ray.origin) - b.distanceTo(ray.origin));
  return [...hits, ...hitsOnPlane(ray.direction, centre)].find(isSeen)?.toArray();
}
