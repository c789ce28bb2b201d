/** Löhner's refinement indicator (section 3.4 of the paper), and the marks that it leads to. */
import { DIMENSIONS, TRACED } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { getLane, LANES, load, quotient, reals, store } from '../kernel/lanes';
import type { Int, Real, Reals, Scalar } from '../kernel/lanes';
import { primitiveOf, recover } from '../physics/recovery';
import { ENERGY, FIELD, invariantsOf, MASS, TRACER, VARIABLES } from '../physics/state';
import { along } from '../physics/vector';
import { gatherWholeHalo } from './halo';
import { indexAlong, positionOf } from './lookup';
import { FAR, SPLIT } from './refinement';
import { haloIndex, haloStride, PITCH, ROW_VALUES, ROWS, scratchHalo } from './scratch';
import { CELLS, distancesOf, headerOf, kindsOf, LEVEL, marksOf, MOTHER, REAL } from './tile';

/** The paper's filter against small ripples. */
const FILTER = 0.01;
/** A field that passes through zero is compared with at least this share of its natural size. */
const LEAST_SIZE = 0.01;

// The primitive fields, counted from `VARIABLES`: rho, three velocities, p and the tracer.
const PRESSURE = 4;
const FRACTION = 5;

function primitiveField(job: Job, state: Reals, primitive: Int): Real {
  if (TRACED && primitive === FRACTION) return state[TRACER] / state[MASS];
  const gas = primitiveOf(job.gas, state, 0, recover(job.gas, invariantsOf(state, 0)).root);
  return primitive === 0 ? gas.rho : primitive === PRESSURE ? gas.p : along(gas.v, primitive - 1);
}

/** Fills the halo's spare variable with a field. */
function putField(job: Job, field: Int): void {
  const halo = scratchHalo(job);
  const state = reals(VARIABLES);
  for (let row = 0; row < ROWS; row++) {
    for (let at = row * ROW_VALUES; at < row * ROW_VALUES + PITCH; at += LANES) {
      for (let v = 0; v < VARIABLES; v++) state[v] = load(halo, at + v * PITCH);
      store(halo, at + VARIABLES * PITCH, primitiveField(job, state, field - VARIABLES));
    }
  }
}

/** What the filter adds to a field's size, so that rounding noise around zero refines nothing. */
function baseSize(field: Int, energy: Real): Real {
  const primitive = field - VARIABLES;
  if (primitive === FRACTION) return 1;
  if (field === MASS || field === ENERGY || primitive === 0 || primitive === PRESSURE) return 0;
  return LEAST_SIZE * (primitive > 0 ? 1 : field < FIELD ? energy : Math.sqrt(energy));
}

/** The square of the indicator. @inline */
function loehner(halo: Float64Array, at: Int, base: Real): Real {
  const own = load(halo, at);
  let curvature: Real = 0;
  let slope: Real = 0;
  for (let k = 0; k < DIMENSIONS; k++) {
    const a = haloStride(k);
    for (let l = 0; l < DIMENSIONS; l++) {
      const b = k === l ? 0 : haloStride(l);
      // Two first differences along axis k, on either side of the cell along axis l.
      const upperEnd = load(halo, at + a + b);
      const upperStart = k === l ? own : load(halo, at - a + b);
      const lowerEnd = k === l ? own : load(halo, at + a - b);
      const lowerStart = load(halo, at - a - b);
      const upper = upperEnd - upperStart;
      const lower = lowerEnd - lowerStart;
      const size = Math.abs(upperEnd) + Math.abs(upperStart) + (Math.abs(lowerEnd) + Math.abs(lowerStart));
      const first = Math.abs(upper) + Math.abs(lower) + FILTER * (size + 4 * base);
      const weight = k === l ? 1 : 1 / 16;
      curvature += weight * (upper - lower) * (upper - lower);
      slope += weight * first * first;
    }
  }
  return curvature / slope;
}

/** The square of the largest indicator, a vector of cells an entry. */
function measure(job: Job, tile: Int, largest: Reals): void {
  const halo = scratchHalo(job);
  for (let cell = 0; cell < CELLS; cell += LANES) largest[quotient(cell, LANES)] = 0;
  if (job.indicatorCount > 0) gatherWholeHalo(job, tile);
  for (let n = 0; n < job.indicatorCount; n++) {
    const field = job.indicators[n];
    if (field >= VARIABLES) putField(job, field);
    for (let cell = 0; cell < CELLS; cell += LANES) {
      const at = haloIndex(cell);
      const base = baseSize(field, load(halo, at + ENERGY * PITCH));
      const value = loehner(halo, at + Math.min(field, VARIABLES) * PITCH, base);
      const chunk = quotient(cell, LANES);
      largest[chunk] = value <= largest[chunk] ? largest[chunk] : value;
    }
  }
}

function isInRegion(job: Job, header: Int32Array, cell: Int): boolean {
  const level = header[LEVEL];
  for (let at = 0; at < 7 * job.regionCount; at += 7) {
    let inside = level < job.regions[at];
    for (let axis = 0; axis < DIMENSIONS; axis++) {
      const index = indexAlong(positionOf(header, cell), axis);
      const centre: Scalar =
        (index + 0.5 - 0.5 * job.extents[3 * level + axis]) * job.widths[3 * level + axis];
      inside &&= centre >= job.regions[at + 1 + 2 * axis] && centre <= job.regions[at + 2 + 2 * axis];
    }
    if (inside) return true;
  }
  return false;
}

/**
 * A cell above the refinement threshold becomes the centre of a margin. A mother stays split until her own
 * indicator, from the means of her level, is below the coarsening threshold.
 */
export function markTile(job: Job, tile: Int): void {
  const kinds = kindsOf(job.heap, tile);
  const marks = marksOf(job.heap, tile);
  const distances = distancesOf(job.heap, tile, 0);
  const largest = reals(quotient(CELLS, LANES));
  measure(job, tile, largest);
  for (let cell = 0; cell < CELLS; cell++) {
    const real = (kinds[cell] & REAL) !== 0;
    const squared = getLane(largest, quotient(cell, LANES), cell % LANES);
    // An unphysical virtual neighbour leaves no number, which is a reason to refine.
    distances[cell] = real && !(squared <= job.refine * job.refine) ? 0 : FAR;
    const kept = (kinds[cell] & MOTHER) !== 0 && squared > job.coarsen * job.coarsen;
    marks[cell] = kept || (real && isInRegion(job, headerOf(job.heap, tile), cell)) ? SPLIT : 0;
  }
}
