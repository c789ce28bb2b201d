/** What a Riemann solver sees. The face's normal is always the first axis. */
import { MAGNETISED } from '../core/constants';
import type { Real, Reals } from '../core/lanes';
import type { Speeds } from '../physics/equations';
import { VARIABLES } from '../physics/state';
import type { Primitive } from '../physics/state';

/**
 * A trace is one cell's side of a face, averaged over the face and the time step: the state, then the
 * amount by which the mean flux exceeds the flux of the mean state, then the state's root. For RHD a
 * last value, from 0 to 1, tells how strong a shock is near the cell.
 */
export const EXCESS = VARIABLES;
export const ROOT = 2 * VARIABLES;
export const SHOCK = ROOT + 1;
export const TRACE_VALUES = ROOT + (MAGNETISED ? 1 : 2);

export interface Side {
  trace: Reals;
  gas: Primitive;
  flux: Reals;
}

export interface FaceStates {
  left: Side;
  right: Side;
  /** The outermost waves of the two sides. */
  speeds: Speeds;
  /** The HLL flux is leftShare F(left) + rightShare F(right) - diffusion (right - left). */
  leftShare: Real;
  rightShare: Real;
  diffusion: Real;
}
