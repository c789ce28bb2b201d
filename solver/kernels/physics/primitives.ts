import { TRACED } from '../core/constants';
import { store } from '../core/lanes';
import type { Int, Reals } from '../core/lanes';
import { primitiveOf, recover } from './recovery';
import { invariantsOf, MASS, TRACER } from './state';
import type { Eos } from './state';
import { along } from './vector';

/** Puts rho, vx, vy, vz, p and the tracer in columns that are `pitch` apart. */
export function putPrimitives(eos: Eos, state: Reals, columns: Float64Array, at: Int, pitch: Int): void {
  const gas = primitiveOf(eos, state, 0, recover(eos, invariantsOf(eos, state, 0)).root);
  store(columns, at, gas.rho);
  for (let axis = 0; axis < 3; axis++) store(columns, at + (1 + axis) * pitch, along(gas.v, axis));
  store(columns, at + 4 * pitch, gas.p);
  if (TRACED) store(columns, at + 5 * pitch, state[TRACER] / state[MASS]);
}
