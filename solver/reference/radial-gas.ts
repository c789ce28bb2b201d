import { soundSpeedSquared } from './gas';

export interface RadialState {
  rho: number;
  v: number;
  p: number;
}

/** Rest mass, momentum and total energy, or their fluxes. */
export interface Densities {
  D: number;
  S: number;
  U: number;
}

export function conservedOf(gamma: number, { rho, v, p }: RadialState): Densities {
  const lorentzSquared = 1 / (1 - v * v);
  const inertia = (rho + (gamma * p) / (gamma - 1)) * lorentzSquared;
  return { D: rho * Math.sqrt(lorentzSquared), S: inertia * v, U: inertia - p };
}

/** Newton's method on the pressure, from a guess. Undefined if no gas has these densities. */
export function recover(
  gamma: number,
  D: number,
  S: number,
  U: number,
  guess: number,
): RadialState | undefined {
  if (!(D > 0 && U > 0 && U * U > D * D + S * S)) return undefined;
  let p = guess;
  for (let iteration = 0; iteration < 100; iteration++) {
    const v = S / (U + p);
    const rho = D * Math.sqrt(1 - v * v);
    const excess = (gamma - 1) * (U - S * v - rho) - p;
    if (Math.abs(excess) <= 1e-14 * U) return { rho, v, p };
    p = Math.max(p / 10, p + excess / (1 - v * v * soundSpeedSquared(gamma, rho, p)));
  }
  return undefined;
}

/** The HLLC flux of Mignone and Bodo, MNRAS 364 (2005) 126. */
export function hllcFlux(gamma: number, left: RadialState, right: RadialState): Densities {
  const soundLeft = Math.sqrt(soundSpeedSquared(gamma, left.rho, left.p));
  const soundRight = Math.sqrt(soundSpeedSquared(gamma, right.rho, right.p));
  const slowest = Math.min(addSpeeds(left.v, -soundLeft), addSpeeds(right.v, -soundRight));
  const fastest = Math.max(addSpeeds(left.v, soundLeft), addSpeeds(right.v, soundRight));
  const inLeft = conservedOf(gamma, left);
  const inRight = conservedOf(gamma, right);
  if (slowest >= 0) return { D: inLeft.D * left.v, S: inLeft.S * left.v + left.p, U: inLeft.S };
  if (fastest <= 0) return { D: inRight.D * right.v, S: inRight.S * right.v + right.p, U: inRight.S };

  // What each outer wave sweeps up, lambda u - F(u). Equal pressures behind them fix the contact's speed.
  const energyLeft = slowest * inLeft.U - inLeft.S;
  const energyRight = fastest * inRight.U - inRight.S;
  const momentumLeft = inLeft.S * (slowest - left.v) - left.p;
  const momentumRight = inRight.S * (fastest - right.v) - right.p;
  const quadratic = slowest * energyRight - fastest * energyLeft;
  const linear = energyRight - energyLeft + slowest * momentumRight - fastest * momentumLeft;
  const constant = momentumRight - momentumLeft;
  const contact = (2 * constant) / (linear + Math.sqrt(linear * linear - 4 * quadratic * constant));

  const fromLeft = contact >= 0;
  const wave = fromLeft ? slowest : fastest;
  const energy = fromLeft ? energyLeft : energyRight;
  const momentum = fromLeft ? momentumLeft : momentumRight;
  const mass = fromLeft ? inLeft.D * (wave - left.v) : inRight.D * (wave - right.v);
  const p = (energy * contact - momentum) / (1 - wave * contact);
  const S = (momentum + p) / (wave - contact);
  return { D: (mass * contact) / (wave - contact), S: S * contact + p, U: S };
}

function addSpeeds(first: number, second: number): number {
  return (first + second) / (1 + first * second);
}
