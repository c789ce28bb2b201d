import type { Reals } from '../core/lanes';
import { FLUID_VARIABLES } from '../physics/state';
import type { FaceStates } from './face';

/**
 * Harten, Lax and van Leer (1983): one constant state between the outermost waves, at speeds l <= 0 <= r.
 * F = (r F_L - l F_R + l r (U_R - U_L)) / (r - l).
 * @inline
 */
export function hll(face: FaceStates, flux: Reals): void {
  for (let v = 0; v < FLUID_VARIABLES; v++) {
    const mean = face.leftShare * face.left.flux[v] + face.rightShare * face.right.flux[v];
    flux[v] = mean - face.diffusion * (face.right.trace[v] - face.left.trace[v]);
  }
}
