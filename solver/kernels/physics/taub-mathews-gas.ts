/**
 * The gas of Taub and Mathews, whose specific enthalpy is 5/2 T + sqrt(9/4 T^2 + 1) at T = p / rho. `eos.ts` says
 * what each function is.
 */
import type { Real } from '../core/lanes';
import type { Derivatives, Pressure, Response } from './eos';

/** @inline */
export function taubEnthalpy(rho: Real, p: Real): Real {
  return 2.5 * p + Math.sqrt(2.25 * p * p + rho * rho);
}

/** Per unit of rest mass: h - 1 - T, written so that a cold gas loses no digits. */
export function taubInternalEnergy(rho: Real, p: Real): Real {
  const heat = (1.5 * p) / rho;
  return heat + (heat * heat) / (1 + Math.sqrt(1 + heat * heat));
}

/** @inline */
export function taubStiffness(p: Real, enthalpy: Real): Real {
  return (p * (5 * enthalpy - 8 * p)) / (3 * (enthalpy - p));
}

/** From p = (e^2 - rho^2) / 3e. @inline */
export function taubResponse(rho: Real, energy: Real): Response {
  const ratio = rho / energy;
  const sum = 1 + ratio * ratio;
  return { byEnergy: sum * (1 / 3), restShare: (2 * ratio) / sum };
}

/** @inline */
export function taubPressure(rho: Real, enthalpy: Real): Pressure {
  const root = Math.sqrt(9 * enthalpy * enthalpy + 16 * rho * rho);
  const inverse = 1 / root;
  return {
    p: (2 * (enthalpy - rho) * (enthalpy + rho)) / (5 * enthalpy + root),
    byEnthalpy: 0.625 - 1.125 * enthalpy * inverse,
    byMass: 2 * rho * inverse,
  };
}

/** @inline */
export function taubDerivatives(rho: Real, p: Real, enthalpy: Real): Derivatives {
  const inverse = 1 / (enthalpy - 2.5 * p);
  const enthalpyByDensity = rho * inverse;
  const enthalpyByPressure = 2.5 + 2.25 * p * inverse;
  // The stiffness is p (5/3 - share).
  const share = p / (enthalpy - p);
  return {
    enthalpyByDensity,
    enthalpyByPressure,
    stiffnessByDensity: share * share * enthalpyByDensity,
    stiffnessByPressure: 5 / 3 - 2 * share + share * share * (enthalpyByPressure - 1),
    enthalpyCurvature: 1.125 * inverse * inverse * inverse,
  };
}
