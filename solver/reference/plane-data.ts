import type { Boundary, Problem, Triple } from '../problem/problem';
import { isSameState, turned, velocityFields, fieldStrengthOf, type Flow, type FlowState } from './flow';
import { initialData, isOpen, probePoints } from './initial-data';

/** Initial data that vary along one axis only, turned so that it is x. */
export interface PlaneData {
  min: number;
  max: number;
  faces: [Boundary, Boundary];
  /** States at evenly spaced positions, from just inside one end to just inside the other. */
  positions: number[];
  states: FlowState[];
  /** Past the ends the data repeat if the axis is periodic, and are constant otherwise. */
  stateAt(position: number): FlowState;
  /** Turns a solution along x back to the problem's axes. */
  toFlow(profile: (position: number) => FlowState): Flow;
}

const sampleCount = 4096;

/** Whether the faces along the flow leave it plane: a wall does so only if nothing crosses it. */
function sidesAreNeutral({ domain }: Problem, axis: number, states: FlowState[]): boolean {
  return domain.boundary.every((faces, side) => {
    if (side === axis || faces.every((face) => face === 'periodic' || face === 'outflow')) return true;
    if (faces.includes('inflow')) return false;
    return states.every((state) => state[velocityFields[side]] === 0 && fieldStrengthOf(state) === 0);
  });
}

export function planeData(problem: Problem): PlaneData | undefined {
  const { domain } = problem;
  const sample = initialData(problem);
  const probes = probePoints(problem);
  const probed = sample(probes);

  const onLine = (axis: number, position: number): Triple => probes[0].with(axis, position) as Triple;
  const axis = [0, 1, 2]
    .slice(0, domain.dimensions)
    .find((along) =>
      sample(probes.map((probe) => onLine(along, probe[along]))).every((state, i) =>
        isSameState(state, probed[i]),
      ),
    );
  if (axis === undefined || !sidesAreNeutral(problem, axis, probed)) return undefined;

  const [min, max, faces] = [domain.min[axis], domain.max[axis], domain.boundary[axis]];
  if (!faces.every((face) => face === 'periodic' || isOpen(face))) return undefined;

  const length = max - min;
  const intoDomain = (position: number): number =>
    faces[0] === 'periodic'
      ? position - length * Math.floor((position - min) / length)
      : Math.min(max, Math.max(min, position));
  const statesAt = (places: number[]): FlowState[] =>
    sample(places.map((place) => onLine(axis, intoDomain(place)))).map((state) => turned(state, axis));
  const positions = Array.from({ length: sampleCount }, (_, i) => min + ((i + 0.5) * length) / sampleCount);

  return {
    min,
    max,
    faces,
    positions,
    states: statesAt(positions),
    stateAt: (position) => statesAt([position])[0],
    toFlow:
      (profile) =>
      (...point) =>
        turned(profile(point[axis]), -axis),
  };
}
