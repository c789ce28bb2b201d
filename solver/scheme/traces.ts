/** What either predictor leaves on a cell's faces. `riemann/face.ts` describes a trace. */
import { DIMENSIONS } from '../kernel/constants';
import { reals } from '../kernel/lanes';
import type { Mask, Reals } from '../kernel/lanes';
import { fluxOf, MOTION_VALUES, putMotion } from '../physics/equations';
import type { Tangent } from '../physics/pressure-recovery';
import { primitiveOf, recoverMany } from '../physics/recovery';
import { VARIABLES } from '../physics/state';
import type { Gas } from '../physics/state';
import { EXCESS, ROOT, TRACE_VALUES } from '../riemann/face';

export const FACES = 2 * DIMENSIONS;

/**
 * Completes the traces, which so far hold the mean flux, from the mean state on each face. Tells in which of the
 * `wanted` lanes those states are physical.
 * @inline
 */
export function finishTraces(gas: Gas, near: Tangent, faces: Reals, traces: Reals, wanted: Mask): Mask {
  const roots = reals(FACES);
  const physical = recoverMany(gas, near, faces, FACES, roots, wanted);
  const motion = reals(MOTION_VALUES);
  for (let face = 0; face < FACES; face++) {
    const at = face * VARIABLES;
    putMotion(faces, at, primitiveOf(gas, faces, at, roots[face]), motion, 0);
    for (let v = 0; v < VARIABLES; v++) {
      traces[face * TRACE_VALUES + v] = faces[at + v];
      traces[face * TRACE_VALUES + EXCESS + v] -= fluxOf(faces, at, motion, 0, face >> 1, v);
    }
    traces[face * TRACE_VALUES + ROOT] = roots[face];
  }
  return physical;
}
