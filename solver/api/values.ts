import type { Frame } from '../analysis/frame';
import { leafAt } from '../analysis/leaves';
import { InputError } from '../base/errors';
import { planeAxes, cellCounts, cellWidths, perAxis, type Axis } from '../problem/geometry';
import type { Domain } from '../problem/problem';
import type { Slice } from './public';

const AXES = ['x', 'y', 'z'];

/** The tree would answer for the nearest cell, which is not what a script asked for. */
function inside({ min, max }: Domain, axis: Axis, coordinate = (min[axis] + max[axis]) / 2): number {
  if (coordinate >= min[axis] && coordinate <= max[axis]) return coordinate;
  throw new InputError(`${AXES[axis]} = ${coordinate} is outside the domain, ${min[axis]} to ${max[axis]}.`);
}

export async function sampleOf(frame: Frame, field: string, point: readonly number[]): Promise<number> {
  const { domain } = frame.problem;
  if (point.length !== domain.dimensions)
    throw new InputError(
      `The run is in ${domain.dimensions}D, but the point has ${point.length} coordinates.`,
    );
  const place = perAxis((axis) => inside(domain, axis, point[axis]));
  return (await frame.field(field)).values[leafAt(await frame.tree(), place)];
}

export async function sliceOf(
  frame: Frame,
  field: string,
  normal: string,
  position?: number,
): Promise<Slice> {
  if (!AXES.includes(normal)) throw new InputError(`The normal is "${normal}". Give "x", "y" or "z".`);
  const axis = AXES.indexOf(normal) as Axis;
  const depth = inside(frame.problem.domain, axis, position);
  const [tree, { values: leaves }] = [await frame.tree(), await frame.field(field)];
  const [counts, widths] = [cellCounts, cellWidths].map((measure) => measure(tree.grid, tree.finestLevel));
  const [across, up] = planeAxes(axis).sort();
  const [columns, rows] = [across, up].map((along) =>
    Float64Array.from(
      { length: counts[along] },
      (_, cell) => tree.grid.min[along] + (cell + 0.5) * widths[along],
    ),
  );
  const point = perAxis(() => depth);
  const values = Float32Array.from({ length: columns.length * rows.length }, (_, at) => {
    point[across] = columns[at % columns.length];
    point[up] = rows[Math.floor(at / columns.length)];
    return leaves[leafAt(tree, point)];
  });
  return { axes: [across, up], coordinates: [columns, rows], values };
}
