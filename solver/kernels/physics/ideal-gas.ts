/** The ideal gas, p = rho epsilon (gamma - 1): equation (3) of the paper. `eos.ts` says what each function is. */
import type { Real } from '../core/lanes';
import type { Derivatives, Pressure, Response } from './eos';
import type { Eos } from './state';

/** @inline */
export function idealEnthalpy(eos: Eos, rho: Real, p: Real): Real {
  return rho + eos.heatRatio * p;
}

/** Per unit of rest mass. */
export function idealInternalEnergy(eos: Eos, rho: Real, p: Real): Real {
  return p / ((eos.gamma - 1) * rho);
}

/** @inline */
export function idealStiffness(eos: Eos, p: Real): Real {
  return eos.gamma * p;
}

/** @inline */
export function idealResponse(eos: Eos): Response {
  return { byEnergy: eos.gamma - 1, restShare: 1 };
}

/** Equation (16). @inline */
export function idealPressure(eos: Eos, rho: Real, enthalpy: Real): Pressure {
  const share = 1 / eos.heatRatio;
  return { p: (enthalpy - rho) * share, byEnthalpy: share, byMass: share };
}

/** @inline */
export function idealDerivatives(eos: Eos): Derivatives {
  return {
    enthalpyByDensity: 1,
    enthalpyByPressure: eos.heatRatio,
    stiffnessByDensity: 0,
    stiffnessByPressure: eos.gamma,
    enthalpyCurvature: 0,
  };
}
