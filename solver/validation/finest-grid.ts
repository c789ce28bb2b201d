import type { Problem } from '../problem/problem';
import type { LeafMesh } from '../store/frame';

/** A field of a 2D run on the finest grid that its mesh allows: `raster[j][i]` is at row j, column i. */
export type FinestGrid = Float64Array[];

export function onFinestGrid(
  { domain, amr }: Problem,
  { level, index }: LeafMesh,
  column: ArrayLike<number>,
): FinestGrid {
  const [width, height] = domain.cells.map((count) => count * amr.factor ** amr.levels);
  const rows = Array.from({ length: height }, () => new Float64Array(width));
  for (let leaf = 0; leaf < column.length; leaf++) {
    const size = amr.factor ** (amr.levels - level[leaf]);
    const [left, bottom] = [index[0][leaf] * size, index[1][leaf] * size];
    for (let j = bottom; j < bottom + size; j++) rows[j].fill(column[leaf], left, left + size);
  }
  return rows;
}

function sumOver(raster: FinestGrid, term: (value: number, i: number, j: number) => number): number {
  return raster.reduce((total, row, j) => row.reduce((sum, value, i) => sum + term(value, i, j), total), 0);
}

/** The mean change under a half turn about the centre, relative to the field's mean size. */
export function pointAsymmetry(raster: FinestGrid): number {
  const [lastI, lastJ] = [raster[0].length - 1, raster.length - 1];
  return (
    sumOver(raster, (value, i, j) => Math.abs(value - raster[lastJ - j][lastI - i])) /
    sumOver(raster, Math.abs)
  );
}

/** The same under a reflection in the diagonal of a square. */
export function diagonalAsymmetry(raster: FinestGrid): number {
  return sumOver(raster, (value, i, j) => Math.abs(value - raster[i][j])) / sumOver(raster, Math.abs);
}

/** The summed size of a periodic field's gradient. It grows as an interface folds, but not as it sharpens. */
export function totalVariation(raster: FinestGrid): number {
  const [width, height] = [raster[0].length, raster.length];
  return sumOver(raster, (value, i, j) =>
    Math.hypot(raster[j][(i + 1) % width] - value, raster[(j + 1) % height][i] - value),
  );
}

/** The most times that one line along x crosses a value. */
export function mostCrossings(raster: FinestGrid, threshold: number): number {
  const crossings = (row: Float64Array): number =>
    row.filter((value, i) => i > 0 && value > threshold !== row[i - 1] > threshold).length;
  return Math.max(...raster.map(crossings));
}
