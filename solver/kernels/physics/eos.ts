/** The equation of state of a kernel variant. Each gas has its formulas in a file of its own. */
import { TAUB } from '../core/constants';
import type { Real } from '../core/lanes';
import { idealDerivatives, idealEnthalpy, idealPressure, idealResponse, idealStiffness } from './ideal-gas';
import type { Eos, Primitive } from './state';
import { taubDerivatives, taubEnthalpy, taubPressure, taubResponse, taubStiffness } from './taub-mathews-gas';

/** rho h. @inline */
export function enthalpyOf(eos: Eos, rho: Real, p: Real): Real {
  return TAUB ? taubEnthalpy(rho, p) : idealEnthalpy(eos, rho, p);
}

/** rho h times the square of the sound speed. @inline */
export function stiffnessOf(eos: Eos, gas: Primitive): Real {
  return TAUB ? taubStiffness(gas.p, gas.enthalpy) : idealStiffness(eos, gas.p);
}

/** A small change of pressure is byEnergy (de - restShare d rho), where e = rho h - p. */
export interface Response {
  byEnergy: Real;
  restShare: Real;
}

/** @inline */
export function responseOf(eos: Eos, rho: Real, energy: Real): Response {
  return TAUB ? taubResponse(rho, energy) : idealResponse(eos);
}

/** The pressure at a given rho h. A small change of it is byEnthalpy d(rho h) - byMass d rho. */
export interface Pressure {
  p: Real;
  byEnthalpy: Real;
  byMass: Real;
}

/** @inline */
export function pressureOf(eos: Eos, rho: Real, enthalpy: Real): Pressure {
  return TAUB ? taubPressure(rho, enthalpy) : idealPressure(eos, rho, enthalpy);
}

/** How rho h and the stiffness answer to small changes of rho and p. */
export interface Derivatives {
  enthalpyByDensity: Real;
  enthalpyByPressure: Real;
  stiffnessByDensity: Real;
  stiffnessByPressure: Real;
  /** The second-order change of rho h is this times (rho dp - p d rho)^2. */
  enthalpyCurvature: Real;
}

/** @inline */
export function derivativesOf(eos: Eos, gas: Primitive): Derivatives {
  return TAUB ? taubDerivatives(gas.rho, gas.p, gas.enthalpy) : idealDerivatives(eos);
}
