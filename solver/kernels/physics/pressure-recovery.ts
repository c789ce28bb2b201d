/** The paper's second way to the primitive variables, for RHD: its equation (17), in the pressure. */
import { TAUB } from '../core/constants';
import type { Mask, Real, Scalar } from '../core/lanes';
import { responseOf } from './eos';
import type { Eos, Invariants } from './state';

/** U^2 - S^2 - D^2, which is positive just where the pressure is. @inline */
export function thermalExcessOf(state: Invariants): Real {
  return state.energy * state.energy - state.momentumSquared - state.mass * state.mass;
}

/** No state, magnetised or not, is physical without this. For RHD it is also enough. @inline */
export function isTimelike(state: Invariants): Mask {
  return state.mass > 0 && state.energy > 0 && thermalExcessOf(state) > 0;
}

/** Exact for a gas at rest. @inline */
export function pressureGuess(eos: Eos, state: Invariants): Real {
  if (TAUB) return thermalExcessOf(state) / (3 * state.energy);
  const cold = Math.sqrt(state.momentumSquared + state.mass * state.mass);
  return ((eos.gamma - 1) * thermalExcessOf(state)) / (state.energy + cold);
}

export interface NewtonStep {
  /** To be subtracted. */
  step: Real;
  /** Not above zero if the error left after the step is within the tolerance, as a share of p. */
  unsettled: Real;
}

/** s^2 - D^2 at a trial pressure, where s^2 = (U + p)^2 - S^2. @inline */
export function excessOf(state: Invariants, p: Real): Real {
  return thermalExcessOf(state) + p * (state.energy + state.energy + p);
}

/** @inline */
export function restOf(state: Invariants, excess: Real): Real {
  return Math.sqrt(excess + state.mass * state.mass);
}

/**
 * Newton's step for f(p) = p - (e^2 - rho^2) / 3e, with e = rho h - p. The slope is 1 - v^2 cs^2. Every term of
 * `heat`, which is Q^2 (e^2 - rho^2), vanishes with p, so that a cold gas loses no digits.
 * @inline
 */
function taubStep(state: Invariants, p: Real, excess: Real, s: Real, tolerance: Scalar): NewtonStep {
  const q = state.energy + p;
  const squared = s * s;
  const work = p * q;
  const energy = squared - work;
  const heat = squared * (excess - 2 * work) + work * work;
  const inverse = 1 / (energy * q);
  const mass = state.mass * inverse * q;
  const soundSquared = (1 + mass * mass * (squared - 2 * energy)) * (1 / 3);
  const overQ = inverse * energy;
  const step = (p - heat * inverse * (1 / 3)) / (1 - state.momentumSquared * overQ * overQ * soundSquared);
  return { step, unsettled: state.momentumSquared * step * step - tolerance * p * (q * squared) };
}

/**
 * Newton's step for the equation of state. For the ideal gas it is f(p) = heatRatio p - s (s - D) / Q, where Q = U + p. f rises with p
 * for gamma up to 2, and is a straight line at rest: its curvature is about S^2 / (Q s^2). s - D is written as
 * a quotient, so that a cold gas loses no digits.
 * @inline
 */
export function pressureStep(
  eos: Eos,
  state: Invariants,
  p: Real,
  excess: Real,
  s: Real,
  tolerance: Scalar,
): NewtonStep {
  if (TAUB) return taubStep(state, p, excess, s, tolerance);
  const q = state.energy + p;
  const sq = s * q;
  const weight = q * (s + state.mass);
  const bend = state.momentumSquared * excess;
  const cooling = s * excess;
  const residual = eos.heatRatio * p * weight - cooling;
  const step = (residual * sq) / ((eos.heatRatio - 1) * sq * weight - bend);
  const allowed = tolerance * p * (sq * s);
  return { step, unsettled: state.momentumSquared * step * step - allowed };
}

/** The pressure near a state, as base + byMass D + byEnergy U + byMomentum S^2. */
export interface Tangent {
  base: Real;
  byMass: Real;
  byEnergy: Real;
  byMomentum: Real;
}

/** @inline */
export function tangentAt(eos: Eos, state: Invariants, p: Real): Tangent {
  const inverseQ = 1 / (state.energy + p);
  const speedSquared = state.momentumSquared * inverseQ * inverseQ;
  const contraction = Math.sqrt(1 - speedSquared);
  const response = responseOf(eos, state.mass * contraction, state.energy - state.momentumSquared * inverseQ);
  const inverseH = (response.restShare * state.mass * inverseQ) / contraction;
  const drag = speedSquared * (1 - inverseH);
  const gain = 1 / ((TAUB ? 1 / response.byEnergy : eos.heatRatio - 1) - drag);
  const byMass = -gain * response.restShare * contraction;
  const byEnergy = gain * (1 + drag);
  const byMomentum = gain * (0.5 * inverseH - 1) * inverseQ;
  const base = p - byMass * state.mass - byEnergy * state.energy - byMomentum * state.momentumSquared;
  return { base, byMass, byEnergy, byMomentum };
}
