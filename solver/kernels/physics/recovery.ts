/**
 * From conserved to primitive variables. The one number that has to be found by iteration is called the
 * root: the pressure for RHD, and rho h W^2 for RMHD. All else follows from it in closed form.
 */
import { MAGNETISED, ORDER } from '../core/constants';
import { anyLane, ints, reals } from '../core/lanes';
import type { Int, Mask, Real, Reals, Scalar } from '../core/lanes';
import { inertiaGuess, inertiaStep, trialOf } from './del-zanna-recovery';
import {
  excessOf,
  isTimelike,
  pressureGuess,
  pressureStep,
  restOf,
  tangentAt,
  thermalExcessOf,
} from './pressure-recovery';
import type { NewtonStep, Tangent } from './pressure-recovery';
import { ENERGY, FIELD, invariantsOf, MASS, momentumOf, VARIABLES } from './state';
import type { Eos, Invariants, Primitive } from './state';
import { dot, plusScaled, scaled, vectorAt } from './vector';

/** The error allowed in a root, as a share of it: in a cell's mean, and in the many states of a predictor. */
const CAREFUL_TOLERANCE = 1e-16;
const QUICK_TOLERANCE = ORDER > 3 ? 1e-11 : 1e-8;
/** The same in the means that are reconstructed, whose errors a step turns into sound. */
const FINE_TOLERANCE = 1e-13;
const QUICK_STEPS = 5;
const CAREFUL_STEPS = 100;
/** A gas is cold where rho h is more than this many times its pressure. */
const COLD = 100;
/** A step this small beside the root is rounding noise. */
const NOISE = 1e-15;
/** The most states that `recoverMany` takes: the nodes of a cell at order 5 in 3D. */
const MOST_STATES = 125;

export interface Recovered {
  /** Finite even where the state is unphysical: there it stands for a gas without pressure. */
  root: Real;
  physical: Mask;
}

/**
 * Whether rho > 0, p > 0 and v < 1, with no root to find. With a field this is the closed form of Wu and Tang,
 * Math. Models Methods Appl. Sci. 27 (2017) 1871.
 * @inline
 */
export function isPhysical(state: Invariants): Mask {
  if (!MAGNETISED) return isTimelike(state);
  const surplus = state.fieldSquared - state.energy;
  const heat = 3 * thermalExcessOf(state);
  const root = Math.sqrt(surplus * surplus + heat);
  // root + surplus, which a cold gas in a weak field would lose to rounding.
  const sum = surplus < 0 ? heat / (root - surplus) : root + surplus;
  const margin = root - 2 * surplus;
  const binding = state.mass * state.mass * state.fieldSquared + state.alignment * state.alignment;
  return isTimelike(state) && margin > 0 && margin * margin * sum > 13.5 * binding;
}

/** Newton's method for either unknown. The error after a step goes as the square of the step. @inline */
function newtonStep(
  eos: Eos,
  byInertia: boolean,
  state: Invariants,
  root: Real,
  tolerance: Scalar,
): NewtonStep {
  const excess = excessOf(state, root);
  if (!byInertia) return pressureStep(eos, state, root, excess, restOf(state, excess), tolerance);
  const step = inertiaStep(eos, state, root);
  // 1 - v^2 falls off steeply with y, and a cold gas's pressure is a small part of it. Both need more digits.
  const trial = trialOf(eos, state, root);
  const enthalpy = trial.inverseLorentzSquared * root;
  const allowed = tolerance * enthalpy * Math.min(enthalpy, COLD * Math.abs(trial.p));
  return { step, unsettled: step * step - (allowed + NOISE * NOISE * (root * root)) };
}

/** Newton's method inside a shrinking bracket, with bisection wherever a step would leave it. */
export function recover(eos: Eos, state: Invariants): Recovered {
  const byInertia = MAGNETISED || eos.delZanna;
  const timelike = isTimelike(state);
  let low: Real = byInertia ? state.mass : 0;
  let high = eos.gamma * state.energy;
  let root = byInertia ? Math.max(inertiaGuess(eos, state), low) : pressureGuess(eos, state);
  let open = timelike;
  for (let i = 0; i < CAREFUL_STEPS && anyLane(open); i++) {
    const newton = newtonStep(eos, byInertia, state, root, CAREFUL_TOLERANCE);
    const settled = newton.unsettled <= 0;
    low = newton.step < 0 ? root : low;
    high = newton.step < 0 ? high : root;
    const next = root - newton.step;
    root = open ? (settled || (next > low && next < high) ? next : 0.5 * (low + high)) : root;
    open &&= !settled && high - low > NOISE * high;
  }
  const p = byInertia ? trialOf(eos, state, root).p : root;
  const physical = timelike && p > 0 && !open;
  return { root: MAGNETISED ? (timelike ? root : state.energy) : physical ? p : 0, physical };
}

/** As `recover`, where a rough root will do. RMHD needs none at all, since its fastest signal is light. @inline */
export function recoverRoughly(eos: Eos, state: Invariants): Recovered {
  if (!MAGNETISED && eos.delZanna) return recover(eos, state);
  return { root: MAGNETISED ? state.energy : pressureGuess(eos, state), physical: isPhysical(state) };
}

/** How to guess the roots of states near a given one. @inline */
export function guessesNear(eos: Eos, state: Reals, root: Real): Tangent {
  if (MAGNETISED) return { base: root, byMass: 0, byEnergy: 0, byMomentum: 0 };
  return tangentAt(eos, invariantsOf(eos, state, 0), root);
}

/** @inline */
function guessOf(near: Tangent, state: Invariants): Real {
  if (MAGNETISED) return near.base;
  const guess = near.base + near.byMass * state.mass + near.byEnergy * state.energy;
  return Math.max(guess + near.byMomentum * state.momentumSquared, 0);
}

/** The states that one step did not settle: a few more steps on each in turn, and then the careful way. */
function settle(eos: Eos, states: Reals, count: Int, roots: Reals, unsettled: Reals, wanted: Mask): Mask {
  const careful = !MAGNETISED && eos.delZanna;
  const open = ints(MOST_STATES);
  let remaining = 0;
  for (let n = 0; n < count; n++) {
    open[remaining] = n;
    remaining += careful || anyLane(wanted && !(unsettled[n] <= 0)) ? 1 : 0;
  }
  for (let i = 1; i < QUICK_STEPS && remaining > 0 && !careful; i++) {
    for (let place = 0; place < remaining; place++) {
      const n = open[place];
      const state = invariantsOf(eos, states, n * VARIABLES);
      const newton = newtonStep(eos, MAGNETISED, state, roots[n], QUICK_TOLERANCE);
      const moving = wanted && !(unsettled[n] <= 0);
      roots[n] = moving ? Math.max(roots[n] - newton.step, MAGNETISED ? state.mass : 0) : roots[n];
      unsettled[n] = moving ? newton.unsettled : 0;
    }
    const before = remaining;
    remaining = 0;
    for (let place = 0; place < before; place++) {
      open[remaining] = open[place];
      remaining += anyLane(!(unsettled[open[place]] <= 0)) ? 1 : 0;
    }
  }
  let physical = wanted;
  for (let place = 0; place < remaining; place++) {
    const n = open[place];
    const lagging = physical && (careful || !(unsettled[n] <= 0));
    if (!anyLane(lagging)) continue;
    const recovered = recover(eos, invariantsOf(eos, states, n * VARIABLES));
    roots[n] = lagging ? recovered.root : roots[n];
    physical &&= recovered.physical || !lagging;
  }
  return physical;
}

/**
 * Recovers several states that lie near a known one, and tells in which lanes all were physical. Where the
 * flow is smooth one Newton step from the guess is enough. Lanes outside `wanted` are not waited for.
 */
export function recoverMany(
  eos: Eos,
  near: Tangent,
  states: Reals,
  count: Int,
  roots: Reals,
  wanted: Mask,
): Mask {
  // Above zero while a root is still moving, and NaN where it has failed.
  const unsettled = reals(MOST_STATES);
  let physical = wanted;
  let open: Mask = !MAGNETISED && eos.delZanna;
  // Two short loops let the processor overlap more states than one long one would.
  const kept = reals(3 * MOST_STATES);
  for (let n = 0; n < count; n++) {
    const state = invariantsOf(eos, states, n * VARIABLES);
    const guess = guessOf(near, state);
    roots[n] = guess;
    physical &&= isTimelike(state);
    if (MAGNETISED) continue;
    kept[3 * n] = state.momentumSquared;
    kept[3 * n + 1] = excessOf(state, guess);
    kept[3 * n + 2] = restOf(state, kept[3 * n + 1]);
  }
  for (let n = 0; n < count; n++) {
    const at = n * VARIABLES;
    const state: Invariants = MAGNETISED
      ? invariantsOf(eos, states, at)
      : {
          mass: states[at + MASS],
          energy: states[at + ENERGY],
          momentumSquared: kept[3 * n],
          fieldSquared: 0,
          alignment: 0,
        };
    const newton = MAGNETISED
      ? newtonStep(eos, true, state, roots[n], QUICK_TOLERANCE)
      : pressureStep(eos, state, roots[n], kept[3 * n + 1], kept[3 * n + 2], QUICK_TOLERANCE);
    roots[n] = Math.max(roots[n] - newton.step, MAGNETISED ? state.mass : 0);
    unsettled[n] = newton.unsettled;
    open ||= !(newton.unsettled <= 0);
  }
  if (anyLane(open && physical)) physical = settle(eos, states, count, roots, unsettled, physical);
  for (let n = 0; n < count && MAGNETISED; n++) {
    physical &&= trialOf(eos, invariantsOf(eos, states, n * VARIABLES), roots[n]).p > 0;
  }
  return physical;
}

/**
 * Recovers states of which nothing is known. Each takes Newton's steps until it has settled, all in turn so that the
 * steps overlap, and the few that do not settle go the careful way. An unphysical state gets the root zero.
 */
export function recoverAfresh(eos: Eos, states: Reals, count: Int, roots: Reals): void {
  const unsettled = reals(MOST_STATES);
  const quick = MAGNETISED || !eos.delZanna;
  let open: Mask = false;
  for (let n = 0; n < count; n++) {
    const state = invariantsOf(eos, states, n * VARIABLES);
    const physical = isPhysical(state);
    roots[n] = physical ? (MAGNETISED ? inertiaGuess(eos, state) : pressureGuess(eos, state)) : 0;
    unsettled[n] = physical ? 1 : 0;
    open ||= physical;
  }
  for (let i = 0; i < QUICK_STEPS && quick && anyLane(open); i++) {
    open = false;
    for (let n = 0; n < count; n++) {
      const newton = newtonStep(
        eos,
        MAGNETISED,
        invariantsOf(eos, states, n * VARIABLES),
        roots[n],
        FINE_TOLERANCE,
      );
      const moving = !(unsettled[n] <= 0);
      roots[n] = moving
        ? Math.max(roots[n] - newton.step, MAGNETISED ? states[n * VARIABLES + MASS] : 0)
        : roots[n];
      unsettled[n] = moving ? newton.unsettled : 0;
      open ||= !(unsettled[n] <= 0);
    }
  }
  for (let n = 0; n < count && anyLane(open); n++) {
    const lagging = !(unsettled[n] <= 0);
    if (!anyLane(lagging)) continue;
    const recovered = recover(eos, invariantsOf(eos, states, n * VARIABLES));
    roots[n] = lagging ? (recovered.physical ? recovered.root : 0) : roots[n];
  }
}

/** @inline */
export function primitiveOf(eos: Eos, state: Reals, at: Int, root: Real): Primitive {
  const momentum = momentumOf(eos, state, at);
  if (MAGNETISED) {
    const trial = trialOf(eos, invariantsOf(eos, state, at), root);
    const v = scaled(plusScaled(momentum, trial.alignment, vectorAt(state, at + FIELD)), trial.mobility);
    const enthalpy = root * trial.inverseLorentzSquared;
    return {
      rho: trial.rho,
      v,
      p: Math.max(trial.p, 0),
      inverseLorentzSquared: trial.inverseLorentzSquared,
      enthalpy,
    };
  }
  const inertia = state[at + ENERGY] + root;
  const v = scaled(momentum, 1 / inertia);
  const inverseLorentzSquared = 1 - dot(v, v);
  return {
    rho: state[at + MASS] * Math.sqrt(inverseLorentzSquared),
    v,
    p: root,
    inverseLorentzSquared,
    enthalpy: inertia * inverseLorentzSquared,
  };
}
