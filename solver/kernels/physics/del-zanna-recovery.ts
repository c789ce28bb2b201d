/**
 * The paper's first way to the primitive variables, after Del Zanna et al. (2007). F1 = 0 gives x = v^2 from
 * y = rho h W^2, which leaves F2 = 0 as one equation in y.
 */
import type { Real } from '../core/lanes';
import { pressureOf } from './eos';
import type { Eos, Invariants } from './state';

/** Stands in for 1 - v^2 where a trial y is so small that the gas would outrun light. */
const LEAST_INVERSE_LORENTZ_SQUARED = 1e-30;

export interface Trial {
  inverseLorentzSquared: Real;
  rho: Real;
  p: Real;
  /** v . B */
  alignment: Real;
  /** 1 / (y + B^2) */
  mobility: Real;
  inverse: Real;
}

/** What a value of y implies: x from equation (14), and p from (16). @inline */
export function trialOf(eos: Eos, state: Invariants, y: Real): Trial {
  const inertia = y + state.fieldSquared;
  const both = 1 / (y * inertia);
  const inverse = both * inertia;
  const mobility = both * y;
  const alignment = state.alignment * inverse;
  const x = (state.momentumSquared + alignment * alignment * (y + inertia)) * mobility * mobility;
  const inverseLorentzSquared = Math.max(1 - x, LEAST_INVERSE_LORENTZ_SQUARED);
  const rho = state.mass * Math.sqrt(inverseLorentzSquared);
  return {
    inverseLorentzSquared,
    rho,
    p: pressureOf(eos, rho, y * inverseLorentzSquared).p,
    alignment,
    mobility,
    inverse,
  };
}

/**
 * Exact for an ideal gas at rest. The field's energy is that at the drift speed, which a gas with no inertia would
 * have. The gas is left with the rest of U, and its share of S.
 * @inline
 */
export function inertiaGuess(eos: Eos, state: Invariants): Real {
  const rough = Math.max(state.energy - 0.5 * state.fieldSquared, state.mass);
  const mobility = 1 / (rough + state.fieldSquared);
  const across = state.momentumSquared * state.fieldSquared - state.alignment * state.alignment;
  const energy = Math.max(rough - 0.5 * across * mobility * mobility, state.mass);
  const speedSquared = state.momentumSquared * mobility * mobility;
  const contracted = Math.max(1 - speedSquared, 0);
  const heat = Math.max(energy * contracted - state.mass * Math.sqrt(contracted), 0);
  return Math.min(energy + (eos.gamma - 1) * heat, eos.gamma * state.energy);
}

/** Newton's step for F2, equation (15), to be subtracted from y. @inline */
export function inertiaStep(eos: Eos, state: Invariants, y: Real): Real {
  const trial = trialOf(eos, state, y);
  const alignmentSquared = trial.alignment * trial.alignment;
  const magnetic = (2 - trial.inverseLorentzSquared) * state.fieldSquared - alignmentSquared;
  const residual = y - state.energy - trial.p + 0.5 * magnetic;
  // Half the rate at which 1 - v^2 rises with y.
  const bend = alignmentSquared * trial.inverse;
  const rise =
    trial.inverseLorentzSquared > LEAST_INVERSE_LORENTZ_SQUARED
      ? (1 - trial.inverseLorentzSquared + bend) * trial.mobility
      : 0;
  // The slope times 1 - v^2, which spares a division.
  const pressure = pressureOf(eos, trial.rho, y * trial.inverseLorentzSquared);
  const enthalpySlope = (trial.inverseLorentzSquared + 2 * y * rise) * trial.inverseLorentzSquared;
  const pressureSlope = pressure.byEnthalpy * enthalpySlope - pressure.byMass * trial.rho * rise;
  const slope = (1 + bend - rise * state.fieldSquared) * trial.inverseLorentzSquared - pressureSlope;
  return (residual * trial.inverseLorentzSquared) / slope;
}
