/**
 * The equation of state, for the kernels: the ideal gas, or that of Taub and Mathews, whose specific enthalpy is
 * 5/2 T + sqrt(9/4 T^2 + 1) at T = p / rho.
 */
import { TAUB } from '../kernel/constants';
import type { Real } from '../kernel/lanes';
import type { Gas, Primitive } from './state';

/** rho h. @inline */
export function enthalpyOf(eos: Gas, rho: Real, p: Real): Real {
  if (TAUB) return 2.5 * p + Math.sqrt(2.25 * p * p + rho * rho);
  return rho + eos.heatRatio * p;
}

/** rho h times the square of the sound speed. @inline */
export function stiffnessOf(eos: Gas, gas: Primitive): Real {
  if (TAUB) return (gas.p * (5 * gas.enthalpy - 8 * gas.p)) / (3 * (gas.enthalpy - gas.p));
  return eos.gamma * gas.p;
}

/** A small change of pressure is byEnergy (de - restShare d rho), where e = rho h - p. */
export interface Response {
  byEnergy: Real;
  restShare: Real;
}

/** @inline */
export function responseOf(eos: Gas, rho: Real, energy: Real): Response {
  if (!TAUB) return { byEnergy: eos.gamma - 1, restShare: 1 };
  const ratio = rho / energy;
  const sum = 1 + ratio * ratio;
  return { byEnergy: sum * (1 / 3), restShare: (2 * ratio) / sum };
}

/** The pressure at a given rho h. A small change of it is byEnthalpy d(rho h) - byMass d rho. */
export interface Pressure {
  p: Real;
  byEnthalpy: Real;
  byMass: Real;
}

/** @inline */
export function pressureOf(eos: Gas, rho: Real, enthalpy: Real): Pressure {
  const share = 1 / eos.heatRatio;
  if (!TAUB) return { p: (enthalpy - rho) * share, byEnthalpy: share, byMass: share };
  const root = Math.sqrt(9 * enthalpy * enthalpy + 16 * rho * rho);
  const inverse = 1 / root;
  return {
    p: (2 * (enthalpy - rho) * (enthalpy + rho)) / (5 * enthalpy + root),
    byEnthalpy: 0.625 - 1.125 * enthalpy * inverse,
    byMass: 2 * rho * inverse,
  };
}
