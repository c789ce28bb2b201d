import type { Plane } from '../../solver/analysis/plane';
import { planeAxes, perAxis, type Axis } from '../../solver/problem/geometry';
import type { Domain } from '../../solver/problem/problem';
import { formatNumber, roundedTo } from '../ui/format';

type Box = Pick<Domain, 'min' | 'max'>;

/** Where a layer's plane is. A tilted one turns about the point at `position` on the domain's centre line. */
export interface Placement {
  axis: Axis;
  position: number;
  tilt?: [number, number];
}

export function middlePlane({ min, max }: Box, axis: Axis): { axis: Axis; position: number } {
  return { axis, position: (min[axis] + max[axis]) / 2 };
}

export function isTilted({ tilt }: Placement): boolean {
  return tilt?.some((angle) => angle !== 0) ?? false;
}

export function planeOf({ axis, position, tilt = [0, 0] }: Placement, { min, max }: Box): Plane {
  const leaning = perAxis((along) =>
    along === axis ? 1 : Math.tan((tilt[planeAxes(axis).indexOf(along)] * Math.PI) / 180),
  );
  return {
    point: perAxis((along) => (along === axis ? position : (min[along] + max[along]) / 2)),
    normal: perAxis((along) => leaning[along] / Math.hypot(...leaning)),
  };
}

/** The nearest position inside the domain, without the noise of rounding. */
export function positionWithin({ min, max }: Box, axis: Axis, position: number): number {
  const rounded = roundedTo(position, 12, 1e6 * (max[axis] - min[axis]));
  return Math.min(max[axis], Math.max(min[axis], rounded));
}

export function describePlacement(placement: Placement, { dimensions, min, max }: Domain): string {
  if (dimensions < 3) return '';
  const { axis, position } = placement;
  return `${'xyz'[axis]} = ${formatNumber(position, 4, max[axis] - min[axis])}${isTilted(placement) ? ', tilted' : ''}`;
}
