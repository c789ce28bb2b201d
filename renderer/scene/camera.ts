import { Box3, PerspectiveCamera, Sphere, Vector3 } from 'three';
import type { Domain } from '../../solver/problem/problem';
import { COLOUR_BAR_ROOM } from '../colour/ColourBar';
import type { Size } from '../ui/use-size';
import type { Camera } from '../view/view';

const FIELD_OF_VIEW = 24;
/** The pixels kept free around the domain for labels. */
const MARGIN = 52;

export function boxOf({ min, max }: Pick<Domain, 'min' | 'max'>): Box3 {
  return new Box3(new Vector3(...min), new Vector3(...max));
}

/** Whether the domain is much longer along x than it is wide. */
export function isChannel(domain: Domain): boolean {
  const { x, y, z } = boxOf(domain).getSize(new Vector3());
  return x > 1.5 * Math.max(y, z);
}

/** The camera for a picture. Its axis is shifted to the middle of the room left of the colour bar. */
export function lensFor(
  { position, target }: Camera,
  domain: Domain,
  { width, height }: Size,
): PerspectiveCamera {
  const lens = new PerspectiveCamera(FIELD_OF_VIEW, width / height);
  lens.up.set(0, 0, 1);
  lens.position.set(...position);
  lens.lookAt(...target);
  const { center, radius } = boxOf(domain).getBoundingSphere(new Sphere());
  const distance = lens.position.distanceTo(center);
  lens.far = distance + 2 * radius;
  lens.near = lens.far / 1000;
  lens.setViewOffset(width, height, COLOUR_BAR_ROOM / 3, 0, width, height);
  lens.updateMatrixWorld();
  return lens;
}

/** A camera just far enough back to show every corner of the domain. */
export function framingCamera(domain: Domain, { width, height }: Size): Camera {
  const centre = boxOf(domain).getCenter(new Vector3());
  const back = (isChannel(domain) ? new Vector3(-0.55, -1, 0.5) : new Vector3(0.5, -1, 0.62)).normalize();
  const right = new Vector3(0, 0, 1).cross(back).normalize();
  const up = back.clone().cross(right);
  const focalPixels = height / 2 / Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
  const room = [(width - COLOUR_BAR_ROOM) / 2 - MARGIN, height / 2 - MARGIN / 2];

  const distances = Array.from({ length: 8 }, (_, corner) => {
    const offset = new Vector3(
      ...domain.min.map((low, axis) => ((corner >> axis) & 1 ? domain.max[axis] : low)),
    ).sub(centre);
    const reach = Math.max(Math.abs(offset.dot(right)) / room[0], Math.abs(offset.dot(up)) / room[1]);
    return offset.dot(back) + reach * focalPixels;
  });
  return {
    position: centre
      .clone()
      .addScaledVector(back, Math.max(...distances))
      .toArray(),
    target: centre.toArray(),
  };
}
