/** The last resort for a cell that is unphysical even at first order. What it adds is recorded. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, TRACED } from '../core/constants';
import { getLane, reals } from '../core/lanes';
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
import { applyFloors } from '../physics/positivity';
import { ENERGY, MASS, TRACER, VARIABLES } from '../physics/state';

/** Stands for a crossing rate where the state is no longer a number. */
export const FAILED_RATE = 1e300;

export function raiseToFloor(args: KernelArgs, tile: Int, plan: Plan, ordinal: Int): void {
  const header = headerOf(args.heap, tile);
  const report = reportOf(args.heap, tile);
  const means = stateOf(args.heap, tile);
  const cell = plan.cells[ordinal];
  const state = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) state[v] = means[v * CELLS + cell];
  if (!applyFloors(args.eos, plan.backup[MASS * plan.capacity + ordinal], state)) {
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
