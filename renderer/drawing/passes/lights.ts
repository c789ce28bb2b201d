import { Vector3 } from 'three';

/** The sky is sampled both ways along each of these axes. */
export const SKY_AXES = 24;
/** The key light is a disc, sampled in this many directions. */
export const KEY_RAYS = 16;

/** It is fixed to the domain, so shadows hold still while the camera moves, and need no redrawing. */
export const keyDirection = new Vector3(-0.42, -0.5, 0.85).normalize();
/** In radians. */
const KEY_RADIUS = 0.2;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Directions that cover a cap about an axis evenly, on a Fibonacci spiral. */
function spiral(count: number, axis: Vector3, radius: number): Vector3[] {
  const across = new Vector3(0.8, 0.6, 0).cross(axis).normalize();
  return Array.from({ length: count }, (_, place) => {
    const fromAxis = Math.acos(1 - ((1 - Math.cos(radius)) * (place + 0.5)) / count);
    return axis
      .clone()
      .applyAxisAngle(across, fromAxis)
      .applyAxisAngle(axis, place * GOLDEN_ANGLE);
  });
}

/** Towards the light: the upper half of the sky, and then the key. */
export const lightDirections = [
  ...spiral(SKY_AXES, new Vector3(0, 0, 1), Math.PI / 2),
  ...spiral(KEY_RAYS, keyDirection, KEY_RADIUS),
];
