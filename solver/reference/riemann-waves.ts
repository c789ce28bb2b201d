import { acousticSpeed, heat, soundSpeedSquared, thermalAngle, type Direction } from './gas';
import { integrate } from './quadrature';
import { findRoot } from './roots';

/** Gas in a flow that varies along x. No wave turns the tangential velocity, so its size is enough. */
export interface PlaneState {
  rho: number;
  normal: number;
  tangential: number;
  p: number;
}

export interface Wave {
  kind: 'shock' | 'rarefaction';
  behind: PlaneState;
  /** The speeds of the edge that meets the undisturbed gas, and of the other. A shock's are equal. */
  head: number;
  tail: number;
  /** The state on the ray x / t = `speed`, between the head and the tail. */
  inside(speed: number): PlaneState;
}

function lorentzOf({ normal, tangential }: PlaneState): number {
  return 1 / Math.sqrt(1 - normal * normal - tangential * tangential);
}

/** h W vt, which is the same on both sides of a shock and throughout a rarefaction. */
function tangentialInvariant(gamma: number, state: PlaneState): number {
  return (1 + heat(gamma, state.rho, state.p)) * lorentzOf(state) * state.tangential;
}

function tangentialSpeed(invariant: number, enthalpy: number, normal: number): number {
  return invariant * Math.sqrt((1 - normal * normal) / (enthalpy * enthalpy + invariant * invariant));
}

/** The Rankine-Hugoniot conditions, as in Pons, Marti and Mueller, J. Fluid Mech. 422 (2000) 125. */
function shock(gamma: number, ahead: PlaneState, p: number, direction: Direction): Wave {
  const jump = p - ahead.p;
  const heatAhead = heat(gamma, ahead.rho, ahead.p);
  const enthalpyAhead = 1 + heatAhead;

  // The Taub adiabat [h^2] = (h_a / rho_a + h_b / rho_b) [p], solved for h - 1 to keep cold gas exact.
  const slope = ((1 - gamma) * jump) / (gamma * p);
  const constant = heatAhead * (2 + heatAhead) + (enthalpyAhead * jump) / ahead.rho;
  const heatBehind = (2 * constant) / (2 + slope + Math.sqrt((2 + slope) ** 2 + 4 * (1 + slope) * constant));
  const rho = (gamma * p) / ((gamma - 1) * heatBehind);

  const massFlux = direction * Math.sqrt(jump / (enthalpyAhead / ahead.rho - (1 + heatBehind) / rho));
  const lorentz = lorentzOf(ahead);
  const density = ahead.rho * lorentz;
  const root = Math.sqrt(massFlux ** 2 + density ** 2 * (1 - ahead.normal ** 2));
  const speed = (density ** 2 * ahead.normal + massFlux * root) / (density ** 2 + massFlux ** 2);
  // The mass flux is Ws D (Vs - vx), so this is Ws / j.
  const lag = 1 / (density * (speed - ahead.normal));
  const normal =
    (enthalpyAhead * lorentz * ahead.normal + jump * lag) /
    (enthalpyAhead * lorentz + jump * (ahead.normal * lag + 1 / density));

  const tangential = tangentialSpeed(tangentialInvariant(gamma, ahead), 1 + heatBehind, normal);
  const behind = { rho, normal, tangential, p };
  return { kind: 'shock', behind, head: speed, tail: speed, inside: () => behind };
}

/**
 * Rezzolla, Zanotti and Pons, J. Fluid Mech. 479 (2003) 199: with A = h W vt,
 * d artanh(vx) = +- sqrt(h^2 + A^2 (1 - cs^2)) / ((h^2 + A^2) rho cs) dp, here in the thermal angle.
 */
function rarefaction(gamma: number, ahead: PlaneState, p: number, direction: Direction): Wave {
  const invariant = tangentialInvariant(gamma, ahead);
  const headAngle = thermalAngle(gamma, ahead.rho, ahead.p);
  const tailAngle = Math.asinh(Math.sinh(headAngle) * (p / ahead.p) ** ((gamma - 1) / (2 * gamma)));
  const soundSquaredAt = (angle: number): number => (gamma - 1) * Math.tanh(angle) ** 2;

  const inertia = (angle: number): number => {
    const ratio = (invariant / Math.cosh(angle) ** 2) ** 2;
    return Math.sqrt(1 + ratio * (1 - soundSquaredAt(angle))) / (1 + ratio);
  };
  const stateAt = (angle: number): PlaneState => {
    const panels = 1 + Math.ceil(8 * Math.abs(angle - headAngle));
    const boost = (2 / Math.sqrt(gamma - 1)) * integrate(inertia, headAngle, angle, panels);
    const normal = Math.tanh(Math.atanh(ahead.normal) + direction * boost);
    const compression = (Math.sinh(angle) / Math.sinh(headAngle)) ** (2 / (gamma - 1));
    return {
      rho: ahead.rho * compression,
      normal,
      tangential: tangentialSpeed(invariant, Math.cosh(angle) ** 2, normal),
      p: ahead.p * compression ** gamma,
    };
  };
  const speedAt = (angle: number, { normal, tangential } = stateAt(angle)): number =>
    angle === 0 ? normal : acousticSpeed(soundSquaredAt(angle), normal, tangential, direction);

  const behind = { ...stateAt(tailAngle), p };
  return {
    kind: 'rarefaction',
    behind,
    head: acousticSpeed(
      soundSpeedSquared(gamma, ahead.rho, ahead.p),
      ahead.normal,
      ahead.tangential,
      direction,
    ),
    tail: speedAt(tailAngle, behind),
    inside: (speed) => stateAt(findRoot((angle) => speedAt(angle) - speed, tailAngle, headAngle)),
  };
}

/** A shock this weak follows the isentrope to rounding, while its mass flux is lost to cancellation. */
const weakestShock = 1 + 1e-6;

/** The wave that takes the gas ahead of it to the pressure `p`. */
export function waveTo(gamma: number, ahead: PlaneState, p: number, direction: Direction): Wave {
  return (p > weakestShock * ahead.p ? shock : rarefaction)(gamma, ahead, p, direction);
}
