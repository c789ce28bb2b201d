/** Finds the cells near a strong shock, or in waves of the field that dominate the gas. */
import { DIMENSIONS, MAGNETISED } from '../core/constants';
import { gather, LANES, reals } from '../core/lanes';
import type { Int, Real, Reals } from '../core/lanes';
import type { KernelArgs } from '../args';
import { haloIndex, haloStride, PITCH, scratchHalo, scratchList } from '../mesh/scratch';
import { comovingFieldSquared } from '../physics/equations';
import { thermalExcessOf } from '../physics/pressure-recovery';
import { primitiveOf, recover } from '../physics/recovery';
import { ENERGY, FLUID_VARIABLES, invariantsOf, MOMENTUM } from '../physics/state';
import type { Eos } from '../physics/state';
import { DEGREE } from '../scheme/weno';

const REACH = Math.min(DEGREE, 2);
/** A shock begins to count at this ratio of pressures, and counts in full at twice that. */
const WEAK_JUMP = 4;

/** From 0 to 1, how strong a shock with this ratio of pressures is. @inline */
export function shockStrengthOf(ratio: Real): Real {
  const excess = ratio * (1 / WEAK_JUMP) - 1;
  return excess < 1 ? Math.max(excess, 0) : 1;
}

/**
 * From 0 to 1, how far the field's waves dominate the gas. They begin to where the total pressure changes across a
 * stencil by half the gas's rho h. Small errors in such waves are fast flows along the field, which HLLD leaves
 * undamped. Contacts and rotations keep the total pressure, and so do not count.
 * @inline
 */
export function dominanceOf(pressureChange: Real, enthalpy: Real): Real {
  const excess = (2 * pressureChange) / enthalpy - 1;
  return excess < 1 ? Math.max(excess, 0) : 1;
}

/** What is found across a stencil. The first two run from 0 to 1. */
export interface Sensed {
  /** How strong a shock is near, and so how far the polynomial is flattened. */
  shock: Real;
  /** How far the flux gives way to HLL. */
  hllShare: Real;
  /** With a field, the largest W^2 at its ends and its middle. */
  fastest: Real;
}

interface StencilEnd {
  totalPressure: Real;
  enthalpy: Real;
  lorentzSquared: Real;
}

function endOf(eos: Eos, state: Reals): StencilEnd {
  const gas = primitiveOf(eos, state, 0, recover(eos, invariantsOf(eos, state, 0)).root);
  return {
    totalPressure: gas.p + 0.5 * comovingFieldSquared(state, 0, gas),
    enthalpy: gas.enthalpy,
    lorentzSquared: 1 / gas.inverseLorentzSquared,
  };
}

/** In RHD, heat over energy follows the pressure closely enough, and needs no recovery. @inline */
function roughPressureRatio(eos: Eos, below: Reals, above: Reals): Real {
  const lower = Math.abs(thermalExcessOf(invariantsOf(eos, below, 0)) * above[ENERGY]);
  const upper = Math.abs(thermalExcessOf(invariantsOf(eos, above, 0)) * below[ENERGY]);
  return Math.max(lower, upper) / Math.min(lower, upper);
}

/** Senses each cell of a batch, from the conserved means in the halo. @inline */
export function senseShocks(args: KernelArgs, cells: Uint16Array, first: Int, mean: Reals): Sensed {
  const halo = scratchHalo(args);
  const places = scratchList(args);
  for (let lane = 0; lane < LANES; lane++) places[lane] = haloIndex(cells[first + lane]);
  let shock: Real = 0;
  let dominance: Real = 0;
  let fastest: Real = MAGNETISED ? endOf(args.eos, mean).lorentzSquared : 0;
  const below = reals(FLUID_VARIABLES);
  const above = reals(FLUID_VARIABLES);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      below[v] = gather(halo, v * PITCH - REACH * haloStride(axis), places, 0);
      above[v] = gather(halo, v * PITCH + REACH * haloStride(axis), places, 0);
    }
    let ratio: Real = MAGNETISED ? 1 : roughPressureRatio(args.eos, below, above);
    if (MAGNETISED) {
      const lower = endOf(args.eos, below);
      const upper = endOf(args.eos, above);
      ratio =
        Math.max(lower.totalPressure, upper.totalPressure) /
        Math.min(lower.totalPressure, upper.totalPressure);
      dominance = Math.max(
        dominance,
        dominanceOf(
          Math.abs(upper.totalPressure - lower.totalPressure),
          Math.min(lower.enthalpy, upper.enthalpy),
        ),
      );
      fastest = Math.max(fastest, Math.max(lower.lorentzSquared, upper.lorentzSquared));
    }
    const converging = below[MOMENTUM + axis] * above[ENERGY] > above[MOMENTUM + axis] * below[ENERGY];
    shock = converging ? Math.max(shockStrengthOf(ratio), shock) : shock;
  }
  return { shock, hllShare: Math.max(shock, dominance), fastest };
}
