/** The sizes of a problem's vectors, beside which the refinement indicator takes a ripple around zero for noise. */
import { InputError } from '../base/errors';
import { OFFSET } from './field-probe';
import { compileInitial, type InitialColumns } from './initial';
import type { Problem } from './problem';
import { thermodynamicsOf } from './thermodynamics';

/** Points along each axis, by dimension. */
const POINTS = [4096, 128, 32];
/** The indicators that are positive, and so have a size of their own. */
const SELF_SCALED = ['D', 'U', 'rho', 'p', 'tracer'];

export interface Scales {
  speedScale: number;
  fieldScale: number;
}

const UNKNOWN: Scales = { speedScale: 1, fieldScale: Infinity };

function sampleOf(problem: Problem): InitialColumns | undefined {
  const { dimensions, min, max } = problem.domain;
  const side = POINTS[dimensions - 1];
  const count = side ** dimensions;
  const [x, y, z] = [0, 1, 2].map((axis) =>
    new Float64Array(count).map(
      (_, point) =>
        min[axis] + (((Math.floor(point / side ** axis) % side) + OFFSET) / side) * (max[axis] - min[axis]),
    ),
  );
  try {
    return compileInitial(problem)(x, y, z, count);
  } catch (error) {
    // Unphysical data are for the solver to refuse, if it meets them too.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function scalesOf(problem: Problem): Scales {
  const { levels, indicator } = problem.amr;
  const state = levels > 0 && indicator.some((name) => !SELF_SCALED.includes(name)) && sampleOf(problem);
  if (!state) return UNKNOWN;
  const { enthalpyDensity, soundSpeedSquared } = thermodynamicsOf(problem.physics);
  let [speedSquared, fieldSquared] = [0, 0];
  for (const [at, rho] of state.rho.entries()) {
    const field = state.Bx[at] ** 2 + state.By[at] ** 2 + state.Bz[at] ** 2;
    const flow = state.vx[at] ** 2 + state.vy[at] ** 2 + state.vz[at] ** 2;
    const alfven = field / (field + enthalpyDensity(rho, state.p[at]));
    speedSquared = Math.max(speedSquared, flow, alfven, soundSpeedSquared(rho, state.p[at]));
    fieldSquared = Math.max(fieldSquared, field);
  }
  return { speedScale: Math.sqrt(speedSquared), fieldScale: Math.sqrt(fieldSquared) || Infinity };
}
