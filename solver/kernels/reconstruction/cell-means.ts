/** Cell means of the conserved variables, by Gauss quadrature of the initial data. */
import type { KernelArgs } from '../args';
import { DIMENSIONS } from '../core/constants';
import { ints, LANES, load, reals, store } from '../core/lanes';
import type { Int, Reals } from '../core/lanes';
import { INITIAL_FIELDS, scratchColumns } from '../mesh/scratch';
import { padded } from '../mesh/tile';
import { putConserved } from '../physics/equations';
import { recover } from '../physics/recovery';
import { invariantsOf, VARIABLES } from '../physics/state';
import { vectorAt } from '../physics/vector';
import { MEAN_ROW, NODAL_VALUES, NODES, sample, SAMPLE_VALUES } from '../scheme/nodes';

/** The state whose fields are `pitch` apart in the columns: rho, v, p, B and the tracer. */
function putGiven(
  args: KernelArgs,
  columns: Float64Array,
  from: Int,
  pitch: Int,
  state: Reals,
  to: Int,
): void {
  const given = reals(INITIAL_FIELDS);
  for (let field = 0; field < INITIAL_FIELDS; field++) given[field] = load(columns, from + field * pitch);
  putConserved(args.eos, given[0], vectorAt(given, 1), given[4], vectorAt(given, 5), given[8], state, to);
}

/** Replaces the initial fields at `count` points, which fill whole vectors, with the conserved variables there. */
export function conserveInitialData(args: KernelArgs, count: Int): void {
  const columns = scratchColumns(args);
  const state = reals(VARIABLES);
  for (let first = 0; first < count; first += LANES) {
    putGiven(args, columns, first, count, state, 0);
    for (let v = 0; v < VARIABLES; v++) store(columns, v * count + first, state[v]);
  }
}

/**
 * The scratch columns hold the initial fields of `count` cells by field, node and cell. They are replaced with
 * each variable's mean and then the root, by cell. Lists of cells are padded to whole vectors.
 */
export function averageInitialData(args: KernelArgs, count: Int): void {
  const columns = scratchColumns(args);
  const pitch = padded(count);
  const firstRows = ints(DIMENSIONS);
  const counts = ints(DIMENSIONS);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    firstRows[axis] = MEAN_ROW;
    counts[axis] = 1;
  }
  const nodal = reals(NODAL_VALUES);
  const mean = reals(SAMPLE_VALUES);
  for (let first = 0; first < count; first += LANES) {
    for (let node = 0; node < NODES; node++) {
      putGiven(args, columns, node * pitch + first, NODES * pitch, nodal, node * VARIABLES);
    }
    sample(args.sampling, nodal, firstRows, counts, mean);
    for (let v = 0; v < VARIABLES; v++) store(columns, v * pitch + first, mean[v]);
    store(columns, VARIABLES * pitch + first, recover(args.eos, invariantsOf(args.eos, mean, 0)).root);
  }
}
