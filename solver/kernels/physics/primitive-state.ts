/**
 * A state in the primitive variables that are reconstructed: rho, the four-velocity u = W v, p, B, Phi and the
 * tracer's density. Each takes the place of a conserved variable. Any values with rho and p above zero are physical.
 */
import { MAGNETISED, TRACED } from '../core/constants';
import type { Int, Real, Reals } from '../core/lanes';
import { derivativesOf, enthalpyOf, stiffnessOf } from './eos';
import type { Derivatives } from './eos';
import { putMagnetised } from './equations';
import { ENERGY, FIELD, MASS, MOMENTUM, PHI, TRACER } from './state';
import type { Eos, Primitive } from './state';
import { dot, putVector, scaled, vectorAt } from './vector';
import type { Vector } from './vector';

export const DENSITY = MASS;
export const FOUR_VELOCITY = MOMENTUM;
export const PRESSURE = ENERGY;

/**
 * The conserved variables of a primitive state, by equations (9) to (11) of the paper, and their root. The state's
 * tracer is its surplus rho (Y - fraction), which at a contact is a linear function of rho.
 * @inline
 */
export function putConservedState(
  eos: Eos,
  primitives: Reals,
  at: Int,
  fraction: Real,
  state: Reals,
  to: Int,
): Real {
  const u = vectorAt(primitives, at + FOUR_VELOCITY);
  const p = primitives[at + PRESSURE];
  const lorentz = Math.sqrt(1 + dot(u, u));
  const weight = enthalpyOf(eos, primitives[at + DENSITY], p) * lorentz;
  const inertia = weight * lorentz;
  state[to + MASS] = primitives[at + DENSITY] * lorentz;
  if (TRACED) state[to + TRACER] = fraction * state[to + MASS] + lorentz * primitives[at + TRACER];
  if (!MAGNETISED) {
    putVector(state, to + MOMENTUM, scaled(u, weight));
    state[to + ENERGY] = inertia - p;
    return p;
  }
  const field = vectorAt(primitives, at + FIELD);
  putMagnetised(eos, inertia, scaled(u, 1 / lorentz), p, field, primitives[at + PHI], state, to);
  return inertia;
}

/** What the equations in primitive form need of a state. */
export interface Coefficients {
  rho: Real;
  p: Real;
  u: Vector;
  v: Vector;
  lorentz: Real;
  /** 1 / W. */
  contraction: Real;
  /** rho h. */
  enthalpy: Real;
  inverseEnthalpy: Real;
  /** rho h times the square of the sound speed. */
  stiffness: Real;
  eos: Derivatives;
}

/** @inline */
export function coefficientsOf(eos: Eos, primitives: Reals): Coefficients {
  const rho = primitives[DENSITY];
  const p = primitives[PRESSURE];
  const u = vectorAt(primitives, FOUR_VELOCITY);
  const lorentz = Math.sqrt(1 + dot(u, u));
  const contraction = 1 / lorentz;
  const enthalpy = enthalpyOf(eos, rho, p);
  const v = scaled(u, contraction);
  const gas: Primitive = { rho, v, p, inverseLorentzSquared: contraction * contraction, enthalpy };
  return {
    rho,
    p,
    u,
    v,
    lorentz,
    contraction,
    enthalpy,
    inverseEnthalpy: 1 / enthalpy,
    stiffness: stiffnessOf(eos, gas),
    eos: derivativesOf(eos, gas),
  };
}

/** The change of rho h that small changes of rho and p make. @inline */
export function enthalpyChange(gas: Coefficients, density: Real, pressure: Real): Real {
  return gas.eos.enthalpyByDensity * density + gas.eos.enthalpyByPressure * pressure;
}
