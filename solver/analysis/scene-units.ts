/**
 * A GPU has only single precision, so all that is drawn is first brought near 1: the domain to the origin with a
 * longest side of 1, and the values of an extreme field likewise. Views, queries and labels stay physical.
 */
import { perAxis, type Axis, type Grid } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import type { Range } from './range';
import { NARROW, sizeOf } from './values';

type Box = Pick<Grid, 'min' | 'max'>;

/** A physical number is `offset + unit * number` of its number in the scene. */
export interface Scaling {
  offset: number;
  unit: number;
}

/** An axis that the run does not use is left as it is. */
export type SceneUnits = Triple<Scaling>;

export function toScene({ offset, unit }: Scaling, physical: number): number {
  return (physical - offset) / unit;
}

export function fromScene({ offset, unit }: Scaling, inScene: number): number {
  return offset + unit * inScene;
}

export function sceneUnitsOf({ min, max, dimensions }: Pick<Grid, 'min' | 'max' | 'dimensions'>): SceneUnits {
  const unit = Math.max(...perAxis((axis) => max[axis] - min[axis]).slice(0, dimensions));
  return perAxis((axis: Axis) =>
    axis < dimensions ? { offset: (min[axis] + max[axis]) / 2, unit } : { offset: 0, unit: 1 },
  );
}

export function pointToScene(units: SceneUnits, point: Triple): Triple {
  return perAxis((axis) => toScene(units[axis], point[axis]));
}

export function pointFromScene(units: SceneUnits, point: Triple): Triple {
  return perAxis((axis) => fromScene(units[axis], point[axis]));
}

export function boxToScene<Kind extends Box>(units: SceneUnits, box: Kind): Kind {
  return { ...box, min: pointToScene(units, box.min), max: pointToScene(units, box.max) };
}

export function boxFromScene<Kind extends Box>(units: SceneUnits, box: Kind): Kind {
  return { ...box, min: pointFromScene(units, box.min), max: pointFromScene(units, box.max) };
}

/** Values up to this far from 1 are drawn as they are. Even their squares fit single precision. */
const MOST_PLAIN = 1e12;

/** The scaling of a field in one frame. Both the analysis thread and the shaders derive it from the range. */
export function scalingOf(range: Range): Scaling {
  const span = range.max - range.min;
  const isNarrow = range.isDouble === true && span > 0 && span < NARROW * sizeOf(range);
  const size = isNarrow ? span : sizeOf(range);
  const isPlain = size === 0 || (size > 1 / MOST_PLAIN && size < MOST_PLAIN);
  // A power of two costs no digits.
  return { offset: isNarrow ? range.min : 0, unit: isPlain ? 1 : 2 ** Math.floor(Math.log2(size)) };
}
