/**
 * The positivity rules: how far each part of a step may go towards the states that `isPhysical` refuses.
 * They come in the order in which a step applies them.
 */
import { anyLane, reals } from '../core/lanes';
import type { Int, Mask, Real, Reals, Scalar } from '../core/lanes';
import { inertiaGuess, inertiaStep, trialOf } from './del-zanna-recovery';
import { DENSITY, FOUR_VELOCITY, PRESSURE } from './primitive-state';
import { isPhysical, recover } from './recovery';
import { ENERGY, FIELD, FLUID_VARIABLES, invariantsOf, MASS, MOMENTUM, PHI, VARIABLES } from './state';
import type { Eos, Invariants } from './state';

/** The share of rho or p that a parabola's mean correction may take, or a state near its centre. */
export const MOST_CHANGE = 0.5;

/** The larger change of rho or p in a state of changes, as a share of the cell's own. @inline */
export function relativeChange(own: Reals, changes: Reals, at: Int): Real {
  return Math.max(
    Math.abs(changes[at + DENSITY]) / own[DENSITY],
    Math.abs(changes[at + PRESSURE]) / own[PRESSURE],
  );
}

/** The same with the four-velocity, as a share of W. @inline */
function sizeOf(own: Reals, contraction: Real, shift: Reals): Real {
  let change = relativeChange(own, shift, 0);
  for (let axis = 0; axis < 3; axis++)
    change = Math.max(change, Math.abs(shift[FOUR_VELOCITY + axis]) * contraction);
  return change;
}

/**
 * Slopes hold kinetic and magnetic energy, which the mean correction `shift` takes from the heat. Where the field
 * dominates there may not be enough. This is the share of the correction that the gas can give.
 * @inline
 */
export function affordableShare(own: Reals, contraction: Real, shift: Reals): Real {
  const change = sizeOf(own, contraction, shift);
  return change > MOST_CHANGE ? MOST_CHANGE / change : 1;
}

/** A slope of the mean correction above this size is no longer a small term of a smooth flow. */
const SMALL_SLOPE = 0.002;

/** The share of such a slope that is kept. In a strong field a large one would set a thin gas sliding. @inline */
export function smoothShareOf(own: Reals, contraction: Real, slope: Reals): Real {
  const ratio = sizeOf(own, contraction, slope) * (1 / SMALL_SLOPE);
  return 1 / (1 + ratio * ratio * (ratio * ratio));
}

/** No sample of rho or p falls below this share of the cell's own. */
const LEAST_SHARE = 0.01;

/** The share of `count` departures from the cell's own state that keeps every rho and p above zero. @inline */
export function positiveShareOf(own: Reals, departures: Reals, count: Int): Real {
  let density: Real = 0;
  let pressure: Real = 0;
  for (let n = 0; n < count; n++) {
    density = Math.min(density, departures[n * VARIABLES + DENSITY]);
    pressure = Math.min(pressure, departures[n * VARIABLES + PRESSURE]);
  }
  const forDensity = (LEAST_SHARE - 1) * own[DENSITY];
  const forPressure = (LEAST_SHARE - 1) * own[PRESSURE];
  if (!anyLane(density < forDensity || pressure < forPressure)) return 1;
  return Math.min(
    density < forDensity ? forDensity / density : 1,
    pressure < forPressure ? forPressure / pressure : 1,
  );
}

/** The most that a step may multiply the largest W^2 near a cell by. */
const MOST_SPEED_UP = 4;

/**
 * Whether an RMHD update is far faster than any gas that it came from. A small error in a strong field does that to a
 * thin gas before it makes it unphysical. One of Newton's steps clears most cells.
 * @inline
 */
export function hasSpuriousSpeed(eos: Eos, state: Invariants, fastestNear: Real): Mask {
  const guess = inertiaGuess(eos, state);
  const step = inertiaStep(eos, state, guess);
  const estimate = trialOf(eos, state, Math.max(guess - step, state.mass)).inverseLorentzSquared;
  const suspect = !(Math.abs(step) < 0.1 * guess * estimate && estimate * fastestNear > 2 / MOST_SPEED_UP);
  if (!anyLane(suspect)) return false;
  return (
    suspect &&
    trialOf(eos, state, recover(eos, state).root).inverseLorentzSquared * fastestNear < 1 / MOST_SPEED_UP
  );
}

/** Damping may take the gas this share of the way to an unphysical state in one step. */
const MOST_DAMPED = 0.01;

/**
 * The source of the paper's equation (13), which leaves `remaining` of Phi. Where Phi is coupled, its momentum goes to
 * the gas. A gas that is too thin to take it lets Phi pass undamped.
 * @inline
 */
export function dampPhi(eos: Eos, remaining: Scalar, state: Reals): void {
  const beyond = reals(FLUID_VARIABLES);
  for (let v = 0; v < FLUID_VARIABLES; v++) beyond[v] = state[v];
  // Only the momentum is pushed further, since the energy of so large a Phi is not the gas's to pay.
  const push = (eos.coupling * (1 - remaining)) / MOST_DAMPED;
  for (let axis = 0; axis < 3; axis++) beyond[MOMENTUM + axis] -= push * state[PHI] * state[FIELD + axis];
  state[PHI] = isPhysical(invariantsOf(eos, beyond, 0)) ? remaining * state[PHI] : state[PHI];
}

/** The least D, as a share of the cell's D at the start of the base step. */
const LEAST_MASS = 1e-6;
/** The energy is raised by this share, then by four times as much, and so on, until the pressure is positive. */
const FIRST_RAISE = 1e-10;
const RAISES = 24;

/** The last resort, for one cell in every lane. Returns whether it has become physical. */
export function applyFloors(eos: Eos, earlierMass: Scalar, state: Reals): boolean {
  state[MASS] = Math.max(state[MASS], LEAST_MASS * earlierMass);

  const sizes = invariantsOf(eos, state, 0);
  const cold = Math.sqrt(sizes.mass * sizes.mass + sizes.momentumSquared);
  const least = Math.max(state[ENERGY], cold, 0.5 * sizes.fieldSquared);
  let raise: Scalar = FIRST_RAISE;
  let physical = false;
  for (let attempt = 0; attempt < RAISES && !physical; attempt++) {
    state[ENERGY] = least * (1 + raise);
    physical = anyLane(isPhysical(invariantsOf(eos, state, 0)));
    raise *= 4;
  }
  return physical;
}
