/** The paper's second way to the primitive variables, for RHD: one equation in the pressure. */
import type { Mask, Real } from '../kernel/lanes';
import type { Gas, Invariants } from './state';

/** U^2 - S^2 - D^2, which is positive just where the pressure is. @inline */
export function heatOf(state: Invariants): Real {
  return state.energy * state.energy - state.momentumSquared - state.mass * state.mass;
}

/** No state, magnetised or not, is physical without this. For RHD it is also enough. @inline */
export function isTimelike(state: Invariants): Mask {
  return state.mass > 0 && state.energy > 0 && heatOf(state) > 0;
}

/** Exact for a gas at rest. @inline */
export function pressureGuess(gas: Gas, state: Invariants): Real {
  const cold = Math.sqrt(state.momentumSquared + state.mass * state.mass);
  return ((gas.gamma - 1) * heatOf(state)) / (state.energy + cold);
}

/**
 * Newton's step, to be subtracted, for f(p) = heatRatio p Q - s (s - D), where Q = U + p and
 * s^2 = Q^2 - S^2. This is the equation of state times Q. It rises with p for gamma up to 2, and s - D is
 * written as a quotient so that a cold gas loses no digits.
 * @inline
 */
export function pressureStep(gas: Gas, state: Invariants, p: Real): Real {
  const q = state.energy + p;
  const excess = heatOf(state) + p * (state.energy + q);
  const s = Math.sqrt(excess + state.mass * state.mass);
  const sum = s + state.mass;
  const heat = gas.heatRatio * p;
  const residual = heat * q * sum - s * excess;
  const slope = (heat + (gas.heatRatio - 2) * q) * s + state.mass * q;
  return (residual * s) / (sum * slope);
}
