/** One WENO sweep of one vector of cells along an axis, in conserved or characteristic variables. */
import type { KernelArgs } from '../args';
import { DIMENSIONS, MAGNETISED, ORDER, TAUB, TRACED } from '../core/constants';
import { anyLane, LANES, load, reals, store } from '../core/lanes';
import type { Int, Mask, Real, Reals } from '../core/lanes';
import { PITCH, scratchHalo } from '../mesh/scratch';
import { fromCharacteristic, toCharacteristic, wavesOf } from '../physics/eigenvectors';
import { primitiveOf } from '../physics/recovery';
import {
  ENERGY,
  FIELD,
  FLUID_VARIABLES,
  invariantsOf,
  isIdle,
  MASS,
  MOMENTUM,
  rotated,
  TRACER,
  VARIABLES,
} from '../physics/state';
import { along } from '../physics/vector';
import { blendStencils, DEGREE, EPSILON, FIT_VALUES, fitStencils, putNodes, STEPS } from '../scheme/weno';

/** Where a sweep reads and writes. It turns each of `lines` states in a cell into `ORDER` states. */
export interface Sweep {
  axis: Int;
  lines: Int;
  /** The cells' own means in the halo. */
  centre: Int;
  source: Float64Array;
  /** The cells' first value, the distance to the next cell on the axis, and the distance to the next value. */
  from: Int;
  step: Int;
  pitch: Int;
  target: Float64Array;
  to: Int;
}

/** @inline */
function ownValue(sweep: Sweep, value: Int): Real {
  return load(sweep.source, sweep.from + value * sweep.pitch);
}

/** Reads a variable's line as differences between neighbours, and returns the cell's own value. @inline */
function readLine(sweep: Sweep, value: Int, differences: Reals, at: Int, stride: Int): Real {
  const from = sweep.from + value * sweep.pitch;
  for (let cell = 0; cell < STEPS; cell++) {
    const lower = from + (cell - DEGREE) * sweep.step;
    differences[at + cell * stride] = load(sweep.source, lower + sweep.step) - load(sweep.source, lower);
  }
  return ownValue(sweep, value);
}

/** @inline */
function writeNodes(
  sweep: Sweep,
  value: Int,
  own: Real,
  nodes: Reals,
  at: Int,
  stride: Int,
  lanes: Mask,
): void {
  for (let node = 0; node < ORDER; node++) {
    const to = sweep.to + (node * sweep.lines * VARIABLES + value) * LANES;
    store(sweep.target, to, lanes ? own + nodes[at + node * stride] : load(sweep.target, to));
  }
}

/** @inline */
function sweepConserved(sweep: Sweep, planar: boolean, forMass: Real, forEnergy: Real, forField: Real): void {
  const differences = reals(STEPS);
  const fits = reals(FLUID_VARIABLES * FIT_VALUES);
  const blends = reals(FLUID_VARIABLES * ORDER);
  const nodes = reals(ORDER);
  for (let line = 0; line < sweep.lines; line++) {
    // Each stage ends in a division. Taking all variables through a stage lets those overlap.
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      if (isIdle(planar, v)) continue;
      readLine(sweep, line * VARIABLES + v, differences, 0, 1);
      fitStencils(
        differences,
        0,
        1,
        v === MASS ? forMass : v < FIELD ? forEnergy : forField,
        fits,
        v * FIT_VALUES,
      );
    }
    for (let v = 0; v < FLUID_VARIABLES; v++)
      if (!isIdle(planar, v)) blendStencils(fits, v * FIT_VALUES, blends, v * ORDER);
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      if (isIdle(planar, v)) for (let node = 0; node < ORDER; node++) nodes[node] = 0;
      else putNodes(blends, v * ORDER, nodes, 0, 1);
      writeNodes(sweep, line * VARIABLES + v, ownValue(sweep, line * VARIABLES + v), nodes, 0, 1, true);
    }
  }
}

/** @inline */
function sweepCharacteristic(
  args: KernelArgs,
  sweep: Sweep,
  forMass: Real,
  forEnergy: Real,
  lanes: Mask,
): void {
  const halo = scratchHalo(args);
  const root = load(halo, sweep.centre + VARIABLES * PITCH);
  // A virtual cell can be unphysical. Any invertible basis will do there, so take that of a gas at rest.
  const physical = root > 0;
  const mean = reals(FLUID_VARIABLES);
  const size = Math.abs(load(halo, sweep.centre + ENERGY * PITCH));
  for (let v = 0; v < FLUID_VARIABLES; v++) {
    const atRest = v === MASS ? 0.5 * size : v === ENERGY ? size : 0;
    mean[v] = physical ? load(halo, sweep.centre + rotated(v, sweep.axis) * PITCH) : atRest;
  }
  const pressure = physical ? root : (TAUB ? 0.25 : 0.5 * (args.eos.gamma - 1)) * size;
  const waves = wavesOf(args.eos, primitiveOf(args.eos, mean, 0, pressure));
  const forPressure = EPSILON * pressure * pressure;

  const own = reals(FLUID_VARIABLES);
  const differences = reals(STEPS * FLUID_VARIABLES);
  const fits = reals(FLUID_VARIABLES * FIT_VALUES);
  const blends = reals(FLUID_VARIABLES * ORDER);
  const nodes = reals(ORDER * FLUID_VARIABLES);
  for (let line = 0; line < sweep.lines; line++) {
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      own[v] = readLine(sweep, line * VARIABLES + rotated(v, sweep.axis), differences, v, FLUID_VARIABLES);
    }
    for (let cell = 0; cell < STEPS; cell++) toCharacteristic(waves, differences, cell * FLUID_VARIABLES);
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      const epsilon = v === MASS ? forMass : v === MOMENTUM || v === ENERGY ? forPressure : forEnergy;
      fitStencils(differences, v, FLUID_VARIABLES, epsilon, fits, v * FIT_VALUES);
    }
    for (let v = 0; v < FLUID_VARIABLES; v++) blendStencils(fits, v * FIT_VALUES, blends, v * ORDER);
    for (let v = 0; v < FLUID_VARIABLES; v++) putNodes(blends, v * ORDER, nodes, v, FLUID_VARIABLES);
    for (let node = 0; node < ORDER; node++) fromCharacteristic(waves, nodes, node * FLUID_VARIABLES);
    for (let v = 0; v < FLUID_VARIABLES; v++) {
      writeNodes(sweep, line * VARIABLES + rotated(v, sweep.axis), own[v], nodes, v, FLUID_VARIABLES, lanes);
    }
  }
}

/**
 * Sweeps what a variable holds beyond `fraction` times D, which is swept already. For the tracer that is its own wave,
 * so a constant stays one.
 */
function sweepBeyondMass(sweep: Sweep, variable: Int, fraction: Real, epsilon: Real): void {
  const fit = reals(FIT_VALUES);
  const blend = reals(ORDER);
  const mass = reals(STEPS);
  const differences = reals(STEPS);
  const nodes = reals(ORDER);
  for (let line = 0; line < sweep.lines; line++) {
    const ownMass = readLine(sweep, line * VARIABLES + MASS, mass, 0, 1);
    const own = readLine(sweep, line * VARIABLES + variable, differences, 0, 1);
    for (let cell = 0; cell < STEPS; cell++) differences[cell] -= fraction * mass[cell];
    fitStencils(differences, 0, 1, epsilon, fit, 0);
    blendStencils(fit, 0, blend, 0);
    putNodes(blend, 0, nodes, 0, 1);
    for (let node = 0; node < ORDER; node++) {
      const at = sweep.to + (node * sweep.lines + line) * VARIABLES * LANES;
      nodes[node] += fraction * load(sweep.target, at + MASS * LANES);
    }
    writeNodes(sweep, line * VARIABLES + variable, own - fraction * ownMass, nodes, 0, 1, true);
  }
}

/** Across a contact in an ideal gas, S changes by W v times the change of D, and U by W times it. */
function sweepApartFromEntropy(args: KernelArgs, sweep: Sweep, forEnergy: Real): void {
  const halo = scratchHalo(args);
  const mean = reals(VARIABLES);
  for (let v = 0; v < VARIABLES; v++) mean[v] = load(halo, sweep.centre + v * PITCH);
  const gas = primitiveOf(args.eos, mean, 0, load(halo, sweep.centre + VARIABLES * PITCH));
  // A virtual cell can be unphysical, and then has no wave to set apart.
  const lorentz = gas.p > 0 ? 1 / Math.sqrt(gas.inverseLorentzSquared) : 0;
  for (let axis = 0; axis < 3; axis++)
    sweepBeyondMass(sweep, MOMENTUM + axis, gas.p > 0 ? lorentz * along(gas.v, axis) : 0, forEnergy);
  sweepBeyondMass(sweep, ENERGY, lorentz, forEnergy);
}

/** Which of the cells whose means begin at `centre` in the halo. @inline */
export function takesCharacteristic(args: KernelArgs, centre: Int): Mask {
  if (MAGNETISED || args.characteristicFrom > 1) return false;
  const mean = reals(FLUID_VARIABLES);
  for (let v = 0; v < FLUID_VARIABLES; v++) mean[v] = load(scratchHalo(args), centre + v * PITCH);
  const state = invariantsOf(args.eos, mean, 0);
  return state.momentumSquared > args.characteristicFrom * state.energy * state.energy;
}

/** @inline */
function withDistances(sweep: Sweep, lines: Int, step: Int, pitch: Int): Sweep {
  return {
    axis: sweep.axis,
    lines,
    centre: sweep.centre,
    source: sweep.source,
    from: sweep.from,
    step,
    pitch,
    target: sweep.target,
    to: sweep.to,
  };
}

export function sweepCells(args: KernelArgs, sweep: Sweep): void {
  const halo = scratchHalo(args);
  const mass = load(halo, sweep.centre + MASS * PITCH);
  const energy = load(halo, sweep.centre + ENERGY * PITCH);
  const forMass = EPSILON * mass * mass;
  const forEnergy = EPSILON * energy * energy;
  const characteristic = takesCharacteristic(args, sweep.centre);
  const forField = EPSILON * Math.abs(energy);
  const planar = DIMENSIONS === 2 && !MAGNETISED && args.planar;
  // With the distances as constants, the addresses fit in registers.
  if (anyLane(!characteristic) && sweep.pitch === PITCH)
    sweepConserved(withDistances(sweep, 1, 1, PITCH), planar, forMass, forEnergy, forField);
  else if (anyLane(!characteristic))
    sweepConserved(
      withDistances(sweep, sweep.lines, sweep.step, LANES),
      planar,
      forMass,
      forEnergy,
      forField,
    );
  if (!MAGNETISED && anyLane(characteristic))
    sweepCharacteristic(args, sweep, forMass, forEnergy, characteristic);
  if (MAGNETISED && args.entropyApart) sweepApartFromEntropy(args, sweep, forEnergy);
  if (TRACED) sweepBeyondMass(sweep, TRACER, load(halo, sweep.centre + TRACER * PITCH) / mass, forMass);
}
