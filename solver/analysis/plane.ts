import { perAxis, type Axis, planeAxes } from '../problem/geometry';
import type { Triple } from '../problem/problem';

/** A plane of any orientation. The normal has unit length. */
export interface Plane {
  point: Triple;
  normal: Triple;
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The point `distance` times `direction` away. */
export function moved(point: Triple, direction: Triple, distance: number): Triple {
  return [
    point[0] + distance * direction[0],
    point[1] + distance * direction[1],
    point[2] + distance * direction[2],
  ];
}

/** Two unit vectors at right angles in a plane. They are axes if the normal is one. */
export function basisOf({ normal }: Plane): [Triple, Triple] {
  const sizes = normal.map(Math.abs);
  const [next] = planeAxes(sizes.indexOf(Math.max(...sizes)) as Axis);
  const length = Math.sqrt(1 - normal[next] ** 2);
  const across = perAxis((axis) => (Number(axis === next) - normal[next] * normal[axis]) / length);
  const up = perAxis((axis) => {
    const [first, second] = planeAxes(axis);
    return normal[first] * across[second] - normal[second] * across[first];
  });
  return [across, up];
}

/** The corners, in order, of the polygon in which a plane meets a box. There are none if it misses. */
export function sectionOfBox(plane: Plane, min: Triple, max: Triple, basis = basisOf(plane)): Triple[] {
  const centre = perAxis((axis) => (min[axis] + max[axis]) / 2);
  const foot = moved(centre, plane.normal, dot(plane.normal, moved(plane.point, centre, -1)));
  const reach = max[0] - min[0] + (max[1] - min[1]) + (max[2] - min[2]);
  let polygon = [0, 1, 3, 2].map((corner) =>
    moved(moved(foot, basis[0], corner & 1 ? reach : -reach), basis[1], corner & 2 ? reach : -reach),
  );
  // Sutherland–Hodgman, a wall at a time. The slack keeps a plane that lies on a wall.
  for (let wall = 0; wall < 6; wall++) {
    const axis = wall >> 1;
    const depthOf = (point: Triple): number =>
      (wall & 1 ? max[axis] - point[axis] : point[axis] - min[axis]) + 1e-12 * reach;
    const kept: Triple[] = [];
    polygon.forEach((from, place) => {
      const to = polygon[(place + 1) % polygon.length];
      const [start, end] = [depthOf(from), depthOf(to)];
      if (start >= 0) kept.push(from);
      if (start >= 0 !== end >= 0) kept.push(moved(from, moved(to, from, -1), start / (start - end)));
    });
    polygon = kept;
  }
  return polygon;
}
