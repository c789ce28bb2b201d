import type { Triple } from '../problem/problem';
import { dot, moved } from './plane';
import { StrokeList, type Strokes } from './strokes';
import { seedsOf, type Seeding, type VectorField } from './vector-field';

const MOST_STEPS = 4000;
/** A line ends where the vector is weaker than this part of its largest value. */
const WEAKEST = 1e-3;

function directionAt(field: VectorField, point: Triple): Triple | undefined {
  const vector = field.at(point);
  const length = Math.sqrt(dot(vector, vector));
  return length > WEAKEST * field.largest ? moved([0, 0, 0], vector, 1 / length) : undefined;
}

/** The points after the seed, by the midpoint rule, up to a wall, a null or a point that is refused. */
function follow(
  field: VectorField,
  seed: Triple,
  longestStep: number,
  sense: 1 | -1,
  accepts: (point: Triple) => boolean,
): { points: Triple[]; isClosed: boolean } {
  const { min, max } = field.grid;
  const points: Triple[] = [];
  let previous: Triple | undefined;
  for (let point = seed; points.length < MOST_STEPS;) {
    const step = Math.min(longestStep, field.cellWidthAt(point) / 2);
    const first = directionAt(field, point);
    const middle = first && directionAt(field, moved(point, first, (sense * step) / 2));
    // A line that doubles back has stepped across a source or a sink.
    if (!middle || dot(middle, previous ?? first) < 0) break;
    previous = middle;
    point = moved(point, middle, sense * step);
    if (point.some((value, axis) => value < min[axis] || value > max[axis]) || !accepts(point)) break;
    points.push(point);
    if (points.length > 4 && Math.hypot(...moved(point, seed, -1)) < step)
      return { points: [...points, seed], isClosed: true };
  }
  return { points, isClosed: false };
}

/** Lines along a vector through the seeds. Each stops where it meets another's box, which spaces them out. */
export function traceLines(field: VectorField, seeding: Seeding): Triple[][] {
  const { seeds, spacing } = seedsOf(field.grid, seeding);
  const { min } = field.grid;
  const owners = new Map<number, number>();
  const boxOf = (point: Triple): number =>
    point.reduce((key, value, axis) => key * 2 ** 16 + Math.floor((3 * (value - min[axis])) / spacing), 0);

  return seeds.flatMap((seed, line) => {
    const claim = (point: Triple): boolean => {
      const box = boxOf(point);
      if (!owners.has(box)) owners.set(box, line);
      return owners.get(box) === line;
    };
    if (!claim(seed)) return [];
    const ahead = follow(field, seed, spacing / 4, 1, claim);
    const behind = ahead.isClosed ? [] : follow(field, seed, spacing / 4, -1, claim).points;
    const points = [...behind.reverse(), seed, ...ahead.points];
    return points.length > 4 ? [points] : [];
  });
}

/** Each line that is long enough has an arrowhead half way along. */
export function lineStrokes(lines: Triple[][]): Strokes {
  const strokes = new StrokeList();
  for (const points of lines) {
    for (let at = 1; at < points.length; at++) strokes.add(points[at - 1], points[at], 1.3);
    const middle = points.length >> 1;
    if (points.length > 12) strokes.add(points[middle - 1], points[middle + 1], 4, 0.3);
  }
  return strokes.trimmed();
}
