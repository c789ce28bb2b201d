import type { Values } from './values';

/** Values against a coordinate, in ascending order. */
export interface Curve {
  x: Float64Array;
  values: Values;
}

/** How far a profile is from the known solution. */
export interface Comparison {
  label: string;
  /** The solution itself, as finely as it can be drawn. */
  curve: Curve;
  /** The profile less the solution, at the profile's points. */
  differences: Values;
  /** The mean and the largest size of the difference in a cell. */
  meanError: number;
  largestError: number;
}

export interface Profile extends Curve {
  /** What `x` is: a coordinate, the radius r, or the distance s along a line. */
  along: string;
  /** Of each point, where the points are single cells. */
  levels?: Uint8Array;
  /** The least and the greatest value behind each point, where the points are means. */
  spread?: [Values, Values];
  comparison?: Comparison;
}

/** The weighted mean and the largest of the differences between two sets of values. */
export function errorsOf(
  values: ArrayLike<number>,
  known: ArrayLike<number>,
  weightOf: (place: number) => number,
): Pick<Comparison, 'meanError' | 'largestError'> {
  let [sum, weights, largestError] = [0, 0, 0];
  for (let place = 0; place < values.length; place++) {
    const [error, weight] = [Math.abs(values[place] - known[place]), weightOf(place)];
    sum += weight * error;
    weights += weight;
    largestError = Math.max(largestError, error);
  }
  return { meanError: sum / weights, largestError };
}
