/** The specific enthalpy of an ideal gas, less its rest mass: h - 1. */
export function heat(gamma: number, rho: number, p: number): number {
  return (gamma * p) / ((gamma - 1) * rho);
}

export function soundSpeedSquared(gamma: number, rho: number, p: number): number {
  return (gamma * p) / (rho + (gamma * p) / (gamma - 1));
}

/**
 * The angle with h = cosh^2 and cs = sqrt(gamma - 1) tanh. Along an isentrope
 * cs d(ln rho) = 2 d(angle) / sqrt(gamma - 1), which stays regular down to vacuum.
 */
export function thermalAngle(gamma: number, rho: number, p: number): number {
  return Math.asinh(Math.sqrt(heat(gamma, rho, p)));
}

/** -1 for the wave that runs towards smaller x, 1 for the other. */
export type Direction = -1 | 1;

/** The speed along x of a sound wave in moving gas (Pons, Marti and Mueller, J. Fluid Mech. 422, 125). */
export function acousticSpeed(
  soundSquared: number,
  normal: number,
  tangential: number,
  direction: Direction,
): number {
  const speedSquared = normal * normal + tangential * tangential;
  const spread = (1 - speedSquared) * (1 - normal * normal - tangential * tangential * soundSquared);
  return (
    (normal * (1 - soundSquared) + direction * Math.sqrt(soundSquared * spread)) /
    (1 - speedSquared * soundSquared)
  );
}
