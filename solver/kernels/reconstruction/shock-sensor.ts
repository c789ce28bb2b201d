/** Finds the cells near a strong shock, from the means in the halo. */
import type { KernelArgs } from '../args';
import { DIMENSIONS } from '../core/constants';
import { gather, LANES, reals } from '../core/lanes';
import type { Int, Real } from '../core/lanes';
import { haloIndex, haloStride, PITCH, scratchHalo, scratchList } from '../mesh/scratch';
import { thermalExcessOf } from '../physics/pressure-recovery';
import { ENERGY, FLUID_VARIABLES, invariantsOf, MOMENTUM } from '../physics/state';
import { DEGREE } from '../scheme/weno';

const REACH = Math.min(DEGREE, 2);
/** A shock begins to count at this ratio of pressures, and counts in full at twice that. */
const WEAK_JUMP = 4;

/** From 0 to 1, how strong a shock with this ratio of pressures is. @inline */
export function shockStrengthOf(ratio: Real): Real {
  const excess = ratio * (1 / WEAK_JUMP) - 1;
  return excess < 1 ? Math.max(excess, 0) : 1;
}

/** From 0 to 1, how strong a shock is near each cell of a batch. @inline */
export function senseShocks(args: KernelArgs, cells: Uint16Array, first: Int): Real {
  const halo = scratchHalo(args);
  const places = scratchList(args);
  for (let lane = 0; lane < LANES; lane++) places[lane] = haloIndex(cells[first + lane]);
  let strength: Real = 0;
  const below = reals(FLUID_VARIABLES);
  const above = reals(FLUID_VARIABLES);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      below[v] = gather(halo, v * PITCH - REACH * haloStride(axis), places, 0);
      above[v] = gather(halo, v * PITCH + REACH * haloStride(axis), places, 0);
    }
    // Heat over energy follows the pressure closely enough, and needs no recovery.
    const lower = Math.abs(thermalExcessOf(invariantsOf(below, 0)) * above[ENERGY]);
    const upper = Math.abs(thermalExcessOf(invariantsOf(above, 0)) * below[ENERGY]);
    const found = shockStrengthOf(Math.max(lower, upper) / Math.min(lower, upper));
    const converging = below[MOMENTUM + axis] * above[ENERGY] > above[MOMENTUM + axis] * below[ENERGY];
    strength = converging ? Math.max(found, strength) : strength;
  }
  return strength;
}
