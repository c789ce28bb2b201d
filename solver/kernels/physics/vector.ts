import type { Int, Mask, Real, Reals } from '../core/lanes';

export interface Vector {
  x: Real;
  y: Real;
  z: Real;
}

/** @inline */
export function vectorAt(array: Reals, at: Int): Vector {
  return { x: array[at], y: array[at + 1], z: array[at + 2] };
}

/** @inline */
export function putVector(array: Reals, at: Int, a: Vector): void {
  array[at] = a.x;
  array[at + 1] = a.y;
  array[at + 2] = a.z;
}

/** @inline */
export function along(a: Vector, axis: Int): Real {
  return axis === 0 ? a.x : axis === 1 ? a.y : a.z;
}

/** @inline */
export function dot(a: Vector, b: Vector): Real {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** @inline */
export function scaled(a: Vector, factor: Real): Vector {
  return { x: factor * a.x, y: factor * a.y, z: factor * a.z };
}

/** `a + factor * b`. @inline */
export function plusScaled(a: Vector, factor: Real, b: Vector): Vector {
  return { x: a.x + factor * b.x, y: a.y + factor * b.y, z: a.z + factor * b.z };
}

/** @inline */
export function plus(a: Vector, b: Vector): Vector {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

/** @inline */
export function minus(a: Vector, b: Vector): Vector {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

/** @inline */
export function cross(a: Vector, b: Vector): Vector {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

/** `a` where the mask is set, and else `b`. @inline */
export function either(mask: Mask, a: Vector, b: Vector): Vector {
  return { x: mask ? a.x : b.x, y: mask ? a.y : b.y, z: mask ? a.z : b.z };
}
