/**
 * The parabola of a cell from its stencil. Along each axis it has the cell's mean and the two face values of WENO-Z
 * (Borges, Carmona, Costa and Don, J. Comput. Phys. 227 (2008) 3191), which are of order five in smooth flow.
 */
import { DIMENSIONS, MAGNETISED, TRACED } from '../core/constants';
import { anyLane, reals } from '../core/lanes';
import type { Int, Mask, Real, Reals } from '../core/lanes';
import { DENSITY, FOUR_VELOCITY, PRESSURE } from '../physics/primitive-state';
import { FIELD, FLUID_VARIABLES, TRACER, VARIABLES } from '../physics/state';
import { productAt, slopeAt, SPACE_TERMS } from './parabola';
import { differenceOf, mixedDifferenceOf, ownValue } from './stencil';

/** The square of a difference that is too small to count as a jump, as a share of the variable's size. */
const EPSILON = 1e-24;
/** A tracer whose surplus varies by less than this share of rho is constant but for rounding. */
const TRACER_NOISE = 1e-14;

/** Jiang and Shu's smoothness of the three cells that end with this one, times 4. @inline */
function smoothnessIndicator(far: Real, near: Real): Real {
  const curvature = near - far;
  const slope = 3 * near - far;
  return (13 / 3) * curvature * curvature + slope * slope;
}

/** The value on a face, less the cell's own. The weights and differences run towards that face. @inline */
function faceValue(behind: Real, central: Real, ahead: Real, a: Real, b: Real, c: Real, d: Real): Real {
  const sum = behind * ((5 / 6) * b - (1 / 3) * a) + central * (b + (c + c)) + ahead * (2 * c - 0.5 * d);
  return sum / (behind + 6 * central + 3 * ahead);
}

/** `scale` is one over the square of the variable's size. @inline */
function fitVariable(stencil: Reals, v: Int, scale: Real, terms: Reals): void {
  const sizes = reals(DIMENSIONS);
  let curvatures: Real = 0;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const a = differenceOf(stencil, v, axis, 0);
    const b = differenceOf(stencil, v, axis, 1);
    const c = differenceOf(stencil, v, axis, 2);
    const d = differenceOf(stencil, v, axis, 3);
    const lower = smoothnessIndicator(a, b) * scale + EPSILON;
    const middle = ((13 / 3) * (c - b) * (c - b) + (b + c) * (b + c)) * scale + EPSILON;
    const upper = smoothnessIndicator(d, c) * scale + EPSILON;
    // Each weight is 1 + tau / indicator, here times the product of the three.
    const tau = Math.abs(upper - lower);
    const forLower = (lower + tau) * upper * middle;
    const forMiddle = (middle + tau) * (lower * upper);
    const forUpper = (upper + tau) * lower * middle;
    const rise = faceValue(forLower, forMiddle, forUpper, a, b, c, d);
    const fall = faceValue(forUpper, forMiddle, forLower, d, c, b, a);
    const slope = 0.5 * (rise + fall);
    const curvature = 0.75 * (rise - fall);
    terms[slopeAt(axis) + v] = slope;
    terms[productAt(axis, axis) + v] = curvature;
    sizes[axis] = Math.abs(slope) + Math.abs(curvature);
    curvatures = axis === 0 ? curvature : curvatures + curvature;
  }
  terms[v] = (-1 / 3) * curvatures;
  for (let b = 1; b < DIMENSIONS; b++) {
    for (let a = 0; a < DIMENSIONS; a++) {
      if (a >= b) continue;
      // A jump in a corner alone must not bend a cell that is flat along both axes.
      const most = sizes[a] + sizes[b];
      const mixed = mixedDifferenceOf(stencil, v, a, b) * (1 / 16);
      terms[productAt(a, b) + v] = Math.max(Math.min(mixed, most), -most);
    }
  }
}

/** The lanes in which a variable differs by more than `least` between any two neighbours on an axis. @inline */
function varies(stencil: Reals, v: Int, least: Real): Mask {
  let largest: Real = 0;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const inner = Math.abs(differenceOf(stencil, v, axis, 1)) + Math.abs(differenceOf(stencil, v, axis, 2));
    largest = axis === 0 ? inner : Math.max(largest, inner);
  }
  return largest > least;
}

/** Fills the terms without time. `idle` is a variable that is zero throughout, or -1. */
export function fitParabolas(stencil: Reals, idle: Int, terms: Reals): void {
  const scales = reals(VARIABLES);
  const rho = ownValue(stencil, DENSITY);
  const p = ownValue(stencil, PRESSURE);
  scales[DENSITY] = 1 / (rho * rho);
  for (let axis = 0; axis < 3; axis++) scales[FOUR_VELOCITY + axis] = 1;
  scales[PRESSURE] = 1 / (p * p);
  for (let v = FIELD; v < FLUID_VARIABLES && MAGNETISED; v++) scales[v] = 1 / ownValue(stencil, VARIABLES);
  if (TRACED) scales[TRACER] = scales[DENSITY];
  let traced: Mask = false;
  if (TRACED) traced = varies(stencil, TRACER, TRACER_NOISE * rho);
  for (let v = 0; v !== VARIABLES; v++) {
    if (v !== idle && (v < FLUID_VARIABLES || anyLane(traced))) fitVariable(stencil, v, scales[v], terms);
    else for (let term = 0; term < SPACE_TERMS; term++) terms[term * VARIABLES + v] = 0;
  }
  for (let term = 0; term < SPACE_TERMS && TRACED; term++)
    terms[term * VARIABLES + TRACER] = traced ? terms[term * VARIABLES + TRACER] : 0;
}
