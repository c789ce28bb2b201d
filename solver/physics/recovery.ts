/**
 * From conserved to primitive variables. The one number that has to be found by iteration is called the
 * root: the pressure for RHD, and rho h W^2 for RMHD. All else follows from it in closed form.
 */
import { MAGNETISED } from '../kernel/constants';
import { anyLane, reals } from '../kernel/lanes';
import type { Int, Mask, Real, Reals } from '../kernel/lanes';
import { inertiaGuess, inertiaStep, trialOf } from './del-zanna-recovery';
import { isTimelike, pressureGuess, pressureStep } from './pressure-recovery';
import { ENERGY, FIELD, invariantsOf, MASS, MOMENTUM, VARIABLES } from './state';
import type { Gas, Invariants, Primitive } from './state';
import { dot, plusScaled, scaled, vectorAt } from './vector';

/** Newton's error is the square of its last step, so these leave about 1e-12 and rounding. */
const QUICK_TOLERANCE = 1e-6;
const CAREFUL_TOLERANCE = 1e-9;
const QUICK_STEPS = 5;
const CAREFUL_STEPS = 100;
/** A step this small beside the root is rounding noise. */
const NOISE = 1e-15;
/** The most states that `recoverMany` takes: the nodes of a cell at order 5 in 3D. */
const MOST_STATES = 125;

export interface Recovered {
  /** Finite even where the state is unphysical: there it stands for a gas without pressure. */
  root: Real;
  physical: Mask;
}

/** Newton's method inside a shrinking bracket, with bisection wherever a step would leave it. */
export function recover(gas: Gas, state: Invariants): Recovered {
  const byInertia = MAGNETISED || gas.delZanna;
  const timelike = isTimelike(state);
  let low: Real = byInertia ? state.mass : 0;
  let high = gas.gamma * state.energy;
  let root = byInertia ? Math.max(inertiaGuess(gas, state), low) : pressureGuess(gas, state);
  let open = timelike;
  for (let i = 0; i < CAREFUL_STEPS && anyLane(open); i++) {
    const step = byInertia ? inertiaStep(gas, state, root) : pressureStep(gas, state, root);
    // 1 - v^2 falls off steeply with y, so y needs that many more digits.
    const scale = byInertia ? trialOf(gas, state, root).slowness : 1;
    const settled = Math.abs(step) <= (CAREFUL_TOLERANCE * scale + NOISE) * root;
    low = step < 0 ? root : low;
    high = step < 0 ? high : root;
    const next = root - step;
    root = open ? (settled || (next > low && next < high) ? next : 0.5 * (low + high)) : root;
    open &&= !settled && high - low > NOISE * high;
  }
  const p = byInertia ? trialOf(gas, state, root).p : root;
  const physical = timelike && p > 0 && !open;
  return { root: MAGNETISED ? (timelike ? root : state.energy) : physical ? p : 0, physical };
}

/**
 * Recovers several states from the guesses in `roots`, and tells in which lanes all were physical. Taking
 * one Newton step on each in turn keeps the divider busy. Lanes outside `wanted` are not waited for.
 */
export function recoverMany(gas: Gas, states: Reals, count: Int, roots: Reals, wanted: Mask): Mask {
  // Above zero while a root is still moving, and NaN where it has failed.
  const unsettled = reals(MOST_STATES);
  let physical = wanted;
  for (let n = 0; n < count; n++) {
    physical &&= isTimelike(invariantsOf(states, n * VARIABLES));
    unsettled[n] = 1;
  }
  let open = physical;
  for (let i = 0; i < QUICK_STEPS && (MAGNETISED || !gas.delZanna) && anyLane(open); i++) {
    let moving: Mask = false;
    for (let n = 0; n < count; n++) {
      const state = invariantsOf(states, n * VARIABLES);
      const root = roots[n];
      const step = MAGNETISED ? inertiaStep(gas, state, root) : pressureStep(gas, state, root);
      const frozen = unsettled[n] <= 0 || !physical;
      roots[n] = frozen ? root : Math.max(root - step, MAGNETISED ? state.mass : 0);
      const scale = MAGNETISED ? trialOf(gas, state, root).slowness * root : root;
      unsettled[n] = frozen ? 0 : Math.abs(step) - QUICK_TOLERANCE * scale;
      moving ||= !(unsettled[n] <= 0);
    }
    open = moving;
  }
  for (let n = 0; n < count && anyLane(open); n++) {
    const lagging = physical && !(unsettled[n] <= 0);
    if (!anyLane(lagging)) continue;
    const recovered = recover(gas, invariantsOf(states, n * VARIABLES));
    roots[n] = lagging ? recovered.root : roots[n];
    physical &&= recovered.physical || !lagging;
  }
  for (let n = 0; n < count && MAGNETISED; n++) {
    physical &&= trialOf(gas, invariantsOf(states, n * VARIABLES), roots[n]).p > 0;
  }
  return physical;
}

/** @inline */
export function primitiveOf(gas: Gas, state: Reals, at: Int, root: Real): Primitive {
  const momentum = vectorAt(state, at + MOMENTUM);
  if (MAGNETISED) {
    const trial = trialOf(gas, invariantsOf(state, at), root);
    const v = scaled(plusScaled(momentum, trial.alignment, vectorAt(state, at + FIELD)), trial.mobility);
    const enthalpy = root * trial.slowness;
    return { rho: trial.rho, v, p: Math.max(trial.p, 0), slowness: trial.slowness, enthalpy };
  }
  const inertia = state[at + ENERGY] + root;
  const v = scaled(momentum, 1 / inertia);
  const slowness = 1 - dot(v, v);
  return { rho: state[at + MASS] * Math.sqrt(slowness), v, p: root, slowness, enthalpy: inertia * slowness };
}
