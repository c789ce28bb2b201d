/** What either predictor leaves on a cell's faces. `kernels/riemann/face.ts` describes a trace. */
import { DIMENSIONS } from '../core/constants';
import { reals } from '../core/lanes';
import type { Reals } from '../core/lanes';
import { fluxOf, FLUX_TERM_VALUES, putFluxTerms } from '../physics/equations';
import { primitiveOf } from '../physics/recovery';
import { VARIABLES } from '../physics/state';
import type { Eos } from '../physics/state';
import { EXCESS, ROOT, TRACE_VALUES } from '../riemann/face';

export const FACES = 2 * DIMENSIONS;

/** Completes the traces, which so far hold the mean flux, from the mean state on each face and its root. @inline */
export function finishTraces(eos: Eos, faces: Reals, roots: Reals, traces: Reals): void {
  const fluxTerms = reals(FLUX_TERM_VALUES);
  for (let face = 0; face < FACES; face++) {
    const at = face * VARIABLES;
    putFluxTerms(eos, faces, at, primitiveOf(eos, faces, at, roots[face]), fluxTerms, 0);
    for (let v = 0; v < VARIABLES; v++) {
      traces[face * TRACE_VALUES + v] = faces[at + v];
      traces[face * TRACE_VALUES + EXCESS + v] -= fluxOf(faces, at, fluxTerms, 0, face >> 1, v);
    }
    traces[face * TRACE_VALUES + ROOT] = roots[face];
  }
}
