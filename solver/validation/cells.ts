import type { Problem } from '../problem/problem';
import type { LeafMesh } from '../store/frame';

/** A cell's centre and widths. */
export interface Cell {
  x: number;
  y: number;
  z: number;
  dx: number;
  dy: number;
  dz: number;
}

export function cellAt({ domain, amr }: Problem, { level, index }: LeafMesh, leaf: number): Cell {
  const { min, max, cells, dimensions } = domain;
  const splits = amr.factor ** level[leaf];
  const width = (axis: number): number =>
    (max[axis] - min[axis]) / (cells[axis] * (axis < dimensions ? splits : 1));
  const centre = (axis: number): number => min[axis] + (index[axis][leaf] + 0.5) * width(axis);
  return { x: centre(0), y: centre(1), z: centre(2), dx: width(0), dy: width(1), dz: width(2) };
}

/** Each leaf with its value in a column. */
export function* cellValues(
  problem: Problem,
  mesh: LeafMesh,
  column: ArrayLike<number>,
): Generator<[Cell, number]> {
  for (let leaf = 0; leaf < column.length; leaf++) yield [cellAt(problem, mesh, leaf), column[leaf]];
}
