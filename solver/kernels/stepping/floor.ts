/** The last resort for a cell that is unphysical even at first order. What it adds is recorded. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, TRACED } from '../core/constants';
import { anyLane, getLane, reals } from '../core/lanes';
import type { Int, Scalar } from '../core/lanes';
import type { Plan } from '../mesh/plan';
import {
  CELLS,
  FAILED_CELL,
  FLOORED_ENERGY,
  FLOORED_MASS,
  headerOf,
  LEVEL,
  RATE,
  reportOf,
  stateOf,
} from '../mesh/tile';
import { recover } from '../physics/recovery';
import { ENERGY, invariantsOf, MASS, TRACER, VARIABLES } from '../physics/state';

/** The least D, as a share of the cell's D at the start of the base step. */
const LEAST_MASS = 1e-6;
/** The energy is raised by this share, then by four times as much, and so on, until the pressure is positive. */
const FIRST_RAISE = 1e-10;
const RAISES = 24;
/** Stands for a crossing rate where the state is no longer a number. */
export const FAILED_RATE = 1e300;

export function raiseToFloor(args: KernelArgs, tile: Int, plan: Plan, ordinal: Int): void {
  const header = headerOf(args.heap, tile);
  const report = reportOf(args.heap, tile);
  const means = stateOf(args.heap, tile);
  const cell = plan.cells[ordinal];
  const state = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) state[v] = means[v * CELLS + cell];
  const earlierMass = plan.backup[MASS * plan.capacity + ordinal];
  state[MASS] = Math.max(state[MASS], LEAST_MASS * earlierMass);

  const sizes = invariantsOf(state, 0);
  const cold = Math.sqrt(sizes.mass * sizes.mass + sizes.momentumSquared);
  const least = Math.max(state[ENERGY], cold, 0.5 * sizes.fieldSquared);
  let raise: Scalar = FIRST_RAISE;
  let physical = false;
  for (let attempt = 0; attempt < RAISES && !physical; attempt++) {
    state[ENERGY] = least * (1 + raise);
    physical = anyLane(recover(args.eos, invariantsOf(state, 0)).physical);
    raise *= 4;
  }
  if (!physical) {
    header[FAILED_CELL] = cell;
    report[RATE] = FAILED_RATE;
    return;
  }

  let volume: Scalar = 1;
  for (let axis = 0; axis < DIMENSIONS; axis++) volume *= args.widths[3 * header[LEVEL] + axis];
  const mass = getLane(state, MASS, 0);
  report[FLOORED_MASS] += volume * (mass - means[MASS * CELLS + cell]);
  report[FLOORED_ENERGY] += volume * (getLane(state, ENERGY, 0) - means[ENERGY * CELLS + cell]);
  means[MASS * CELLS + cell] = mass;
  means[ENERGY * CELLS + cell] = getLane(state, ENERGY, 0);
  if (TRACED) means[TRACER * CELLS + cell] = Math.min(Math.max(means[TRACER * CELLS + cell], 0), mass);
}
