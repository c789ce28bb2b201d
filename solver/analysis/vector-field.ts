import { cellWidths, perAxis, type Axis, type Grid, planeAxes } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { Interpolator } from './interpolator';
import { perLevel, type CellTree } from './tree';

export interface VectorField {
  grid: Grid;
  /** The greatest length in any cell. */
  largest: number;
  at(point: Triple): Triple;
  /** The shortest side of the cell at a point. */
  cellWidthAt(point: Triple): number;
}

/** There is a component for each dimension of the mesh. The others are zero. */
export function vectorField(tree: CellTree, components: Float32Array[]): VectorField {
  const interpolators = components.map((values) => new Interpolator(tree, values));
  const widths = perLevel(tree, (grid, level) =>
    Math.min(...cellWidths(grid, level).slice(0, grid.dimensions)),
  );
  let largestSquare = 0;
  for (let leaf = 0; leaf < components[0].length; leaf++) {
    let square = 0;
    for (const values of components) square += values[leaf] ** 2;
    if (square > largestSquare) largestSquare = square;
  }
  return {
    grid: tree.grid,
    largest: Math.sqrt(largestSquare),
    at([x, y, z]) {
      const level = interpolators[0].levelAt(x, y, z);
      return perAxis((axis) => interpolators[axis]?.at(x, y, z, level) ?? 0);
    },
    cellWidthAt: (point) => widths[interpolators[0].levelAt(...point)],
  };
}

/** A lattice on a plane, with `count` points along its longer side. */
export interface Seeding {
  axis: Axis;
  position: number;
  count: number;
}

export function seedsOf(
  { min, max }: Grid,
  { axis, position, count }: Seeding,
): { seeds: Triple[]; spacing: number } {
  const [across, up] = planeAxes(axis);
  const lengths = perAxis((along) => max[along] - min[along]);
  const spacing = Math.max(lengths[across], lengths[up]) / count;
  const counts = lengths.map((length) => Math.max(1, Math.round(length / spacing)));
  const seeds = Array.from({ length: counts[across] * counts[up] }, (_, seed) =>
    perAxis((along) => {
      const index = along === across ? seed % counts[across] : Math.floor(seed / counts[across]);
      return along === axis ? position : min[along] + ((index + 0.5) * lengths[along]) / counts[along];
    }),
  );
  return { seeds, spacing };
}
