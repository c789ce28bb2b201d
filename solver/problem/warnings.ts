import { InputError } from '../base/errors';
import { formatReal } from '../base/numbers';
import { COMPONENTS, FieldProbe, OFFSET } from './field-probe';
import { initialProgram } from './initial';
import type { Problem } from './problem';
import { wallWarnings } from './wall-warnings';

/** Boxes along each axis of the domain, and points along each edge of a box's face, by dimension. */
const BOXES = [256, 24, 8];
const POINTS = [1, 24, 12];
/** The step of a derivative, as a share of the domain. */
const STEP = 1e-6;

/**
 * Whether more flux leaves a box than enters it, beyond what sampling the faces can get wrong. This finds a
 * normal component that jumps, also across a periodic boundary, and passes a tangential one.
 */
function leaks(probe: FieldProbe, low: number[], high: number[]): boolean {
  const { axes, lengths } = probe;
  const side = POINTS[axes.length - 1];
  const count = side ** (axes.length - 1);
  let [net, doubt] = [0, 0];
  for (const normal of axes) {
    for (const [face, sign] of [
      [low[normal], -1],
      [high[normal], 1],
    ]) {
      const values = probe.read(normal, count, (point, axis) => {
        if (axis === normal) return face;
        const step = (axis > normal ? axis - 1 : axis) === 0 ? point % side : Math.floor(point / side);
        return low[axis] + ((step + 0.5) / side) * (high[axis] - low[axis]);
      });
      const [least, most] = [Math.min(...values), Math.max(...values)];
      const width = (high[normal] - low[normal]) * lengths[normal];
      net += (sign * values.reduce((sum, value) => sum + value)) / count / width;
      doubt += ((2 * (most - least)) / side + 1e-9 * Math.max(most, -least)) / width;
    }
  }
  return Math.abs(net) > doubt;
}

/** Whether the derivatives fail to cancel at a point. This finds a small divergence in a smooth field. */
function diverges(probe: FieldProbe, at: number[]): boolean {
  const divergenceWith = (step: number): { sum: number; doubt: number } => {
    let [sum, doubt] = [0, 0];
    for (const along of probe.axes) {
      const [before, after] = probe.read(
        along,
        2,
        (point, axis) => at[axis] + (axis === along ? (point - 0.5) * step : 0),
      );
      const length = step * probe.lengths[along];
      sum += (after - before) / length;
      doubt += (1e-4 * Math.abs(after - before) + 1e-13 * Math.abs(after)) / length;
    }
    return { sum, doubt };
  };
  const [{ sum, doubt }, wider] = [divergenceWith(STEP), divergenceWith(2 * STEP)];
  // A true divergence does not depend on the step, as a jump or rounding does.
  return Math.abs(sum) > doubt && Math.abs(wider.sum - sum) < 0.01 * Math.abs(sum);
}

/** A place where div B is not zero, if one is found. */
function findDivergence(problem: Problem): string | undefined {
  const probe = new FieldProbe(problem);
  const { axes } = probe;
  const boxes = BOXES[axes.length - 1];
  const faceAt = (axis: number, n: number): number =>
    probe.isPeriodic(axis) ? (n + OFFSET) / boxes : (n + OFFSET / 8) / (boxes + 1 / 8);
  const read = <T>(box: number, value: (axis: number, n: number) => T): T[] =>
    axes.map((axis) => value(axis, Math.floor(box / boxes ** axis) % boxes));

  const all = Array.from({ length: boxes ** axes.length }, (_, box) => box);
  const middleOf = (box: number): number[] => read(box, (axis, n) => faceAt(axis, n + 0.5));
  const found = all.find(
    (box) =>
      leaks(
        probe,
        read(box, faceAt),
        read(box, (axis, n) => faceAt(axis, n + 1)),
      ) || diverges(probe, middleOf(box)),
  );
  if (found === undefined) return undefined;
  return middleOf(found)
    .map((share, axis) => `${'xyz'[axis]} = ${formatReal(probe.position(axis, share), 3)}`)
    .join(', ');
}

function divergenceWarnings(problem: Problem): string[] {
  const { fields } = initialProgram(problem);
  const inPlane = COMPONENTS.slice(0, problem.domain.dimensions);
  if (inPlane.every((name) => typeof fields[name] === 'number')) return [];
  const place = findDivergence(problem);
  if (place === undefined) return [];
  return [
    `Warning: div B is not zero in the initial state, near ${place}. It will push the gas along the field, and the ` +
      `result will not be physical. Check ${inPlane.map((name) => `initial.${name}`).join(', ')}.`,
  ];
}

/** Sentences on what is allowed in a problem but probably not meant. */
export function problemWarnings(problem: Problem): string[] {
  try {
    return [...divergenceWarnings(problem), ...wallWarnings(problem)];
  } catch (error) {
    // Unphysical data are for the solver to refuse, if it meets them too.
    if (error instanceof InputError) return [];
    throw error;
  }
}
