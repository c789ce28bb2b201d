import { contours } from 'd3-contour';
import type { Raster } from '../../../solver/analysis/raster';
import type { Slice } from '../../../solver/analysis/slice';
import type { Strokes } from '../../../solver/analysis/strokes';
import { planeAxes, cellWidths, perAxis, type Grid } from '../../../solver/problem/geometry';
import type { Triple } from '../../../solver/problem/problem';

/** From the units of the scene to the sheet. */
export type Projection = (point: Triple) => [number, number];

/** A point closer than this to the one before adds nothing to a line. */
const FINEST_STEP = 0.15;

export function pointText([x, y]: number[]): string {
  return `${Math.round(100 * x) / 100} ${Math.round(100 * y) / 100}`;
}

export function polyline(points: number[][]): string {
  let last = [Infinity, Infinity];
  const kept = points.filter((point, at) => {
    const isKept =
      at === points.length - 1 || Math.hypot(point[0] - last[0], point[1] - last[1]) > FINEST_STEP;
    if (isKept) last = point;
    return isKept;
  });
  return kept.length > 1 ? `M${kept.map(pointText).join(' ')}` : '';
}

export function contourPath(
  { values, counts, origin, sides }: Raster,
  level: number,
  project: Projection,
): string {
  const isOnWall = (point: number[]): boolean =>
    point.some((place, side) => place <= 0 || place >= counts[side]);
  const placed = ([across, up]: number[]): number[] =>
    project(
      perAxis(
        (axis) => origin[axis] + (sides[0][axis] * across) / counts[0] + (sides[1][axis] * up) / counts[1],
      ),
    );
  const rings = contours()
    .size(counts)
    .contour(values as unknown as number[], level)
    .coordinates.flat();
  // The library closes a line that leaves the picture along the walls, and interpolates no point on them.
  const lines: number[][][] = [];
  for (const ring of rings) {
    ring.forEach((point, at) => {
      if (at === 0) lines.push([]);
      if (!isOnWall(point)) return void lines[lines.length - 1].push(placed(point));
      const ends = [ring[at - 1], ring[at + 1]].map((inner) =>
        inner && !isOnWall(inner)
          ? [placed(point.map((place, side) => (place % counts[side] === 0 ? place : inner[side])))]
          : [],
      );
      lines[lines.length - 1].push(...ends[0]);
      lines.push(ends[1]);
    });
  }
  return lines.map(polyline).join('');
}

/** For each level, the column and the row of each of its leaves in turn. */
function leavesOf({ axis, nodes }: Slice, { cells, factor }: Grid): number[][] {
  const [across, up] = planeAxes(axis);
  const leaves: number[][] = [];
  const visit = (node: number, level: number, column: number, row: number): void => {
    leaves[level] ??= [];
    if (nodes[node] < 0) return void leaves[level].push(column, row);
    for (let child = 0; child < factor ** 2; child++)
      visit(
        nodes[node] + child,
        level + 1,
        column * factor + (child % factor),
        row * factor + Math.floor(child / factor),
      );
  };
  for (let node = 0; node < cells[across] * cells[up]; node++)
    visit(node, 0, node % cells[across], Math.floor(node / cells[across]));
  return leaves;
}

/** Edges are numbered line by line, so that those which join have numbers that follow each other. */
const EDGES_A_LINE = 2 ** 26;

/** For each level, the edges of its cells, with those in a row joined into one stroke. */
export function meshPaths(slice: Slice, grid: Grid, project: Projection): string[] {
  return leavesOf(slice, grid).map((leaves, level) => {
    const widths = cellWidths(grid, level);
    const strokes: string[] = [];
    planeAxes(slice.axis).forEach((along, side, axes) => {
      const edges = Float64Array.from(leaves, (_, at) => {
        const leaf = at - (at % 2);
        return (leaves[leaf + 1 - side] + (at % 2)) * EDGES_A_LINE + leaves[leaf + side];
      }).sort();
      const end = (edge: number): string => {
        const steps = { [along]: edge % EDGES_A_LINE, [axes[1 - side]]: Math.floor(edge / EDGES_A_LINE) };
        return pointText(project(perAxis((axis) => grid.min[axis] + (steps[axis] ?? 0) * widths[axis])));
      };
      for (let first = 0, last = 0; last < edges.length; last++) {
        if (edges[last + 1] <= edges[last] + 1) continue;
        strokes.push(`M${end(edges[first])} ${end(edges[last] + 1)}`);
        first = last + 1;
      }
    });
    return strokes.join('');
  });
}

/** Arrows or streamlines as their shafts, and their heads, which are the strokes that taper. */
export function strokePaths(
  { positions, shapes }: Strokes,
  project: Projection,
): { shafts: string; heads: string } {
  const lines: number[][][] = [];
  let heads = '';
  for (let at = 0; at < positions.length; at += 12) {
    const [from, to] = [at, at + 6].map((start) => project(perAxis((axis) => positions[start + axis])));
    if (shapes[at + 1] === shapes[at + 7]) {
      const last = lines.at(-1);
      if (last && pointText(last[last.length - 1]) === pointText(from)) last.push(to);
      else lines.push([from, to]);
    } else {
      const [x, y] = [to[0] - from[0], to[1] - from[1]];
      const spread = Math.min(0.45, (0.6 * shapes[at + 1]) / Math.hypot(x, y));
      const barbs = [spread, -spread].map((part) => [from[0] - part * y, from[1] + part * x]);
      heads += `M${[to, ...barbs].map(pointText).join(' ')}z`;
    }
  }
  return { shafts: lines.map(polyline).join(''), heads };
}
