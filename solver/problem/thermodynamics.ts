/** The kernels' equations of state, for ordinary code that learns which one applies only when it runs. */
import {
  idealEnthalpy,
  idealInternalEnergy,
  idealPressure,
  idealStiffness,
} from '../kernels/physics/ideal-gas';
import type { Eos } from '../kernels/physics/state';
import {
  taubEnthalpy,
  taubInternalEnergy,
  taubPressure,
  taubStiffness,
} from '../kernels/physics/taub-mathews-gas';
import type { Physics } from './problem';

export interface Thermodynamics {
  /** rho h. */
  enthalpyDensity(rho: number, p: number): number;
  /** Per unit of rest mass. */
  internalEnergy(rho: number, p: number): number;
  soundSpeedSquared(rho: number, p: number): number;
  /** p / rho at a specific enthalpy. */
  temperatureAt(h: number): number;
}

const taubMathewsGas: Thermodynamics = {
  enthalpyDensity: taubEnthalpy,
  internalEnergy: taubInternalEnergy,
  soundSpeedSquared(rho, p) {
    const enthalpy = taubEnthalpy(rho, p);
    return taubStiffness(p, enthalpy) / enthalpy;
  },
  temperatureAt: (h) => taubPressure(1, h).p,
};

export const idealEos = (gamma: number): Eos => ({
  gamma,
  heatRatio: gamma / (gamma - 1),
  delZanna: false,
  cleaning: false,
  coupling: 0,
});

export function thermodynamicsOf(physics: Pick<Physics, 'eos' | 'gamma'>): Thermodynamics {
  if (physics.eos === 'taub-mathews') return taubMathewsGas;
  const eos = idealEos(physics.gamma);
  return {
    enthalpyDensity: (rho, p) => idealEnthalpy(eos, rho, p),
    internalEnergy: (rho, p) => idealInternalEnergy(eos, rho, p),
    soundSpeedSquared: (rho, p) => idealStiffness(eos, p) / idealEnthalpy(eos, rho, p),
    temperatureAt: (h) => idealPressure(eos, 1, h).p,
  };
}
