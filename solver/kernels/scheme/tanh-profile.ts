/**
 * A plane interface with a tanh profile, fitted to a cell and its neighbours. Less the cell's own value, and up to a
 * factor, the mean of a cell at distance x is t / (1 + level t), where t = tanh(rise . x). The fit needs no plateaus.
 */
import { DIMENSIONS } from '../core/constants';
import { reals } from '../core/lanes';
import type { Int, Real, Reals, Scalar } from '../core/lanes';
import { PLANES } from './parabola';

/** The central differences of a variable: the slope and the curvature along each axis, and the mixed term in each plane. */
export const CURVATURES = DIMENSIONS;
export const MIXED_TERMS = 2 * DIMENSIONS;
export const SHAPE_VALUES = MIXED_TERMS + PLANES;

/** The tanh of the rise along an axis falls short of the rise. This much, times beta^2, keeps a ball round. */
const STRAIGHTENING = 0.4;

/** tanh(x) is nearly this over `tanhDivisor`. @inline */
function tanhDividend(x: Real): Real {
  return x * (15 + x * x);
}

/** @inline */
function tanhDivisor(x: Real): Real {
  return 15 + 6 * x * x;
}

/** On such a profile, the harmonic mean of the two differences on an axis goes as the tanh of its rise. @inline */
function putRises(shape: Reals, beta: Scalar, rises: Reals): void {
  let squares: Real = 0;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const half = 0.5 * shape[CURVATURES + axis];
    rises[axis] = Math.abs(half) < Math.abs(shape[axis]) ? shape[axis] - (half * half) / shape[axis] : 0;
    squares += rises[axis] * rises[axis];
  }
  const bias = (STRAIGHTENING * beta * beta) / squares;
  let length: Real = 0;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    rises[axis] *= 1 + bias * rises[axis] * rises[axis];
    length += rises[axis] * rises[axis];
  }
  const scale = beta / Math.sqrt(length);
  for (let axis = 0; axis < DIMENSIONS; axis++) rises[axis] = length > 0 ? scale * rises[axis] : 0;
}

/** The even part of the profile where the tanh is `dividend / divisor`, over minus the level. @inline */
function evenPart(level: Real, dividend: Real, divisor: Real): Real {
  const lean = level * dividend;
  return (dividend * dividend) / ((divisor - lean) * (divisor + lean));
}

/**
 * Fits the profile to a variable's `shape`. Puts its own central differences in `model`, and in `faces` its mean over
 * each face and over a step in which it moves by `travel` cells. Its argument rises by `beta` over a cell.
 * @inline
 */
export function fitTanh(shape: Reals, beta: Scalar, travel: Reals, model: Reals, faces: Reals): void {
  const rises = reals(DIMENSIONS);
  const tanhs = reals(DIMENSIONS);
  putRises(shape, beta, rises);
  let bent: Real = 0;
  let sloped: Real = 0;
  let drift: Real = 0;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    tanhs[axis] = tanhDividend(rises[axis]) / tanhDivisor(rises[axis]);
    const weight = tanhs[axis] * tanhs[axis];
    bent += weight * shape[CURVATURES + axis];
    sloped += weight * (tanhs[axis] * shape[axis]);
    drift += travel[axis] * rises[axis];
  }
  const level = sloped > 0 ? Math.max(Math.min((-0.5 * bent) / sloped, 1), -1) : 0;

  for (let b = 0; b < DIMENSIONS; b++) {
    const lean = level * tanhs[b];
    model[b] = tanhs[b] / (1 - lean * lean);
    model[CURVATURES + b] = -2 * lean * model[b];
    for (let a = 0; a < DIMENSIONS; a++) {
      if (a >= b) continue;
      const both = tanhs[a] * tanhs[b];
      const rising = evenPart(level, tanhs[a] + tanhs[b], 1 + both);
      model[mixedTermAt(a, b)] = 0.5 * level * (evenPart(level, tanhs[a] - tanhs[b], 1 - both) - rising);
    }
    // A face is thinner than a cell, and a step longer than an instant.
    const spread = (rises[b] * rises[b] - drift * drift) * (1 / 12);
    for (let side = 0; side < 2; side++) {
      const x = 0.5 * (side === 0 ? -rises[b] - drift : rises[b] - drift);
      const inverse = 1 / (tanhDivisor(x) + level * tanhDividend(x));
      const above = tanhDividend(x) * inverse;
      const below = tanhDivisor(x) * inverse;
      faces[2 * b + side] = above + (below - above) * (below + above) * (level * below + above) * spread;
    }
  }
}

/** The place of a plane's mixed term in a shape. @inline */
export function mixedTermAt(a: Int, b: Int): Int {
  return MIXED_TERMS + a + b - 1;
}
