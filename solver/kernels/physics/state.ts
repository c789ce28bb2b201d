/** The state vector (equation (8) of the paper, with Phi and the tracer). A state is `VARIABLES` neighbours in an array. */
import { MAGNETISED, TRACED } from '../core/constants';
import { quotient } from '../core/lanes';
import type { Int, Real, Reals, Scalar } from '../core/lanes';
import { dot, plusScaled, vectorAt } from './vector';
import type { Vector } from './vector';

export const MASS = 0;
export const MOMENTUM = 1;
export const ENERGY = 4;
export const FIELD = 5;
export const PHI = 8;
/** The variables other than the tracer, which comes last. */
export const FLUID_VARIABLES = MAGNETISED ? 9 : 5;
export const TRACER = FLUID_VARIABLES;
export const VARIABLES = FLUID_VARIABLES + (TRACED ? 1 : 0);

export interface Eos {
  /** Of the ideal gas. */
  gamma: Scalar;
  /** gamma / (gamma - 1), so that rho h = rho + heatRatio p. */
  heatRatio: Scalar;
  /** Whether recovery without a magnetic field solves for rho h W^2 rather than for the pressure. */
  delZanna: boolean;
  /** Without cleaning, Phi has no flux and stays zero. */
  cleaning: boolean;
  /** 1 if the state's S and U hold the momentum and energy of Phi, as `cleaning.ts` explains, and 0 in the paper's form. */
  coupling: Scalar;
}

export interface Primitive {
  rho: Real;
  v: Vector;
  p: Real;
  /** 1 - v^2, which is 1 / W^2. */
  inverseLorentzSquared: Real;
  /** rho h. */
  enthalpy: Real;
}

/** The numbers that recovery needs of a state. None depends on the direction of the axes. */
export interface Invariants {
  mass: Real;
  energy: Real;
  momentumSquared: Real;
  fieldSquared: Real;
  /** S . B */
  alignment: Real;
}

/** The Phi whose momentum -Phi B and energy Phi^2 / 2 are part of the state. @inline */
export function coupledPhi(eos: Eos, state: Reals, at: Int): Real {
  return eos.coupling * state[at + PHI];
}

/** The momentum of the gas and the field, without that of Phi. @inline */
export function momentumOf(eos: Eos, state: Reals, at: Int): Vector {
  const momentum = vectorAt(state, at + MOMENTUM);
  return MAGNETISED
    ? plusScaled(momentum, coupledPhi(eos, state, at), vectorAt(state, at + FIELD))
    : momentum;
}

/** @inline */
export function invariantsOf(eos: Eos, state: Reals, at: Int): Invariants {
  const momentum = momentumOf(eos, state, at);
  const phi: Real = MAGNETISED ? coupledPhi(eos, state, at) : 0;
  return {
    mass: state[at + MASS],
    energy: MAGNETISED ? state[at + ENERGY] - 0.5 * phi * phi : state[at + ENERGY],
    momentumSquared: dot(momentum, momentum),
    fieldSquared: MAGNETISED ? dot(vectorAt(state, at + FIELD), vectorAt(state, at + FIELD)) : 0,
    alignment: MAGNETISED ? dot(momentum, vectorAt(state, at + FIELD)) : 0,
  };
}

/** Where a variable of the frame whose first axis is `axis` lies in the grid's frame. @inline */
export function rotated(variable: Int, axis: Int): Int {
  const vector = variable % 4 !== 0 && variable < FLUID_VARIABLES;
  const first = 4 * quotient(variable, 4) + 1;
  const component = variable - first + axis;
  return vector ? first + (component < 3 ? component : component - 3) : variable;
}

/** Whether a variable is zero throughout, so that no work need go into it. `planar` is that of the kernel arguments. @inline */
export function isIdle(planar: boolean, variable: Int): boolean {
  return planar && variable === MOMENTUM + 2;
}
