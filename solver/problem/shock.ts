import type { Physics } from './problem';
import { thermodynamicsOf } from './thermodynamics';

export interface ShockedGas {
  rho: number;
  /** Along the shock's motion, in the frame of the gas ahead. */
  v: number;
  p: number;
}

/**
 * The gas behind a shock that runs with the given Lorentz factor into gas at rest, from the
 * relativistic Rankine-Hugoniot conditions. All NaN unless the shock is faster than sound.
 */
export function shockedGas(
  lorentz: number,
  rho: number,
  p: number,
  physics: Pick<Physics, 'eos' | 'gamma'>,
): ShockedGas {
  const { enthalpyDensity, soundSpeedSquared, temperatureAt } = thermodynamicsOf(physics);
  const enthalpy = enthalpyDensity(rho, p) / rho;
  const ahead = Math.sqrt((lorentz - 1) * (lorentz + 1));
  const soundSquared = soundSpeedSquared(rho, p);
  if (!(rho > 0 && p > 0 && lorentz > 1 && (ahead / lorentz) ** 2 > soundSquared)) {
    return { rho: NaN, v: NaN, p: NaN };
  }

  // In the shock's frame, with u the four-speed, rho u, h W and h u + p / (rho u) do not jump.
  const massFlux = rho * ahead;
  const momentum = enthalpy * ahead + p / massFlux;
  const enthalpyAt = (u: number): number => (enthalpy * lorentz) / Math.hypot(1, u);
  const excess = (u: number): number => enthalpyAt(u) * u + temperatureAt(enthalpyAt(u)) / u - momentum;

  // The excess is positive below the shocked state's u and negative between that and the u ahead.
  let [low, high] = [0, ahead];
  let behind = high / 2;
  while (low < behind && behind < high) {
    if (excess(behind) > 0) low = behind;
    else high = behind;
    behind = (low + high) / 2;
  }
  return {
    rho: massFlux / behind,
    v: Math.tanh(Math.asinh(ahead) - Math.asinh(behind)),
    p: massFlux * (momentum - enthalpyAt(behind) * behind),
  };
}
