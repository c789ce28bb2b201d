import { cellWidths } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import type { KnownField } from './known-field';
import { leafCentres, nodeAt } from './leaves';
import { moved } from './plane';
import { errorsOf, type Profile } from './profile';
import { type CellTree } from './tree';
import { valuesLike, type Values } from './values';

export interface Line {
  from: Triple;
  to: Triple;
}

/** A stretch of a line, in fractions of the way along it. */
type Span = [start: number, end: number];

export function pointOn({ from, to }: Line, fraction: number): Triple {
  return moved(from, moved(to, from, -1), fraction);
}

/** The part of a line that is inside a box, if any. */
export function spanWithin({ from, to }: Line, { min, max }: { min: Triple; max: Triple }): Span | undefined {
  let [start, end] = [0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const run = to[axis] - from[axis];
    if (run === 0 && (from[axis] < min[axis] || from[axis] > max[axis])) return undefined;
    if (run === 0) continue;
    const walls = [min[axis], max[axis]].map((wall) => (wall - from[axis]) / run);
    [start, end] = [Math.max(start, Math.min(...walls)), Math.min(end, Math.max(...walls))];
  }
  return start < end ? [start, end] : undefined;
}

/** The leaves that a line passes through, in order. One that it only touches is left out. */
export function leavesAlong(tree: CellTree, line: Line): { leaf: number; span: Span }[] {
  const { grid, nodes } = tree;
  const crossed: { leaf: number; span: Span }[] = [];
  const runs = moved(line.to, line.from, -1);

  const walk = (level: number, [start, end]: Span): void => {
    const widths = cellWidths(grid, level);
    const faces = [start, end];
    for (let axis = 0; axis < grid.dimensions; axis++) {
      const inCells = (fraction: number): number =>
        (line.from[axis] - grid.min[axis] + fraction * runs[axis]) / widths[axis];
      const [first, last] = [inCells(start), inCells(end)];
      for (let face = Math.floor(Math.min(first, last)) + 1; face < Math.max(first, last); face++)
        faces.push(start + ((face - first) / (last - first)) * (end - start));
    }
    faces.sort((a, b) => a - b);
    const least = (1e-6 * Math.min(...widths.slice(0, grid.dimensions))) / Math.hypot(...runs);
    for (let next = 1; next < faces.length; next++) {
      const span: Span = [faces[next - 1], faces[next]];
      if (span[1] - span[0] < least) continue;
      const entry = nodes[nodeAt(tree, level, pointOn(line, (span[0] + span[1]) / 2))];
      if (entry > 0) walk(level + 1, span);
      else crossed.push({ leaf: ~entry, span });
    }
  };
  const inside = spanWithin(line, grid);
  if (inside) walk(0, inside);
  return crossed;
}

export const KNOWN_SAMPLES = 2000;

/** A point for each cell on a line. A line along an axis is measured by that coordinate, and any other from its start. */
export function lineOut(tree: CellTree, field: Values, given: Line, known?: KnownField): Profile {
  const axes = [0, 1, 2].filter((axis) => given.from[axis] !== given.to[axis]);
  const axis = axes.length === 1 ? axes[0] : undefined;
  const isBackwards = axis !== undefined && given.from[axis] > given.to[axis];
  const line = isBackwards ? { from: given.to, to: given.from } : given;
  const length = Math.hypot(...moved(line.to, line.from, -1));
  const coordinateAt = (fraction: number): number =>
    (axis === undefined ? 0 : line.from[axis]) + fraction * length;

  const cells = leavesAlong(tree, line);
  const values = valuesLike(
    field,
    cells.map(({ leaf }) => field[leaf]),
  );
  const profile: Profile = {
    along: axis === undefined ? 's' : 'xyz'[axis],
    x: Float64Array.from(cells, ({ span }) => coordinateAt((span[0] + span[1]) / 2)),
    values,
    levels: Uint8Array.from(cells, ({ leaf }) => tree.mesh.level[leaf]),
  };
  if (!known || cells.length === 0) return profile;

  const [start, end] = [cells[0].span[0], cells[cells.length - 1].span[1]];
  const fractionOf = (sample: number): number => start + ((sample + 0.5) / KNOWN_SAMPLES) * (end - start);
  const centreOf = leafCentres(tree);
  const atCentres = known.at(cells.length, (place) => centreOf(cells[place].leaf));
  return {
    ...profile,
    comparison: {
      label: known.label,
      curve: {
        x: Float64Array.from({ length: KNOWN_SAMPLES }, (_, sample) => coordinateAt(fractionOf(sample))),
        values: known.at(KNOWN_SAMPLES, (sample) => pointOn(line, fractionOf(sample))),
      },
      differences: values.map((value, place) => value - atCentres[place]),
      ...errorsOf(values, atCentres, (place) => cells[place].span[1] - cells[place].span[0]),
    },
  };
}
