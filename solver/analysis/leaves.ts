import { cellCounts, cellWidths, perAxis, type Grid } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { findNode, perLevel, type CellTree } from './tree';

/** How far a coordinate may be from what was meant. */
export function roundingOf(coordinate: number): number {
  return Number.EPSILON * Math.abs(coordinate);
}

/** Which cell of a level holds a coordinate. A face belongs to the cell above it, and a wall to the one inside. */
export function cellIndex(grid: Grid, level: number, axis: number, coordinate: number): number {
  const count = cellCounts(grid, level)[axis];
  const fraction = (coordinate - grid.min[axis] + roundingOf(coordinate)) / (grid.max[axis] - grid.min[axis]);
  return Math.min(count - 1, Math.max(0, Math.floor(fraction * count + 1e-7)));
}

/** The node of a level at a point, or the coarser leaf there. */
export function nodeAt(tree: CellTree, level: number, point: Triple): number {
  return findNode(tree, level, ...perAxis((axis) => cellIndex(tree.grid, level, axis, point[axis])));
}

export function leafAt(tree: CellTree, point: Triple): number {
  return ~tree.nodes[nodeAt(tree, tree.finestLevel, point)];
}

export function leafCentres(tree: CellTree): (leaf: number) => Triple {
  const { level, index } = tree.mesh;
  const [x, y, z] = tree.grid.min;
  const widths = perLevel(tree, cellWidths);
  return (leaf) => {
    const width = widths[level[leaf]];
    return [
      x + (index[0][leaf] + 0.5) * width[0],
      y + (index[1][leaf] + 0.5) * width[1],
      z + (index[2][leaf] + 0.5) * width[2],
    ];
  };
}

/** In base cells. */
export function leafVolumes(tree: CellTree): (leaf: number) => number {
  const volumes = perLevel(tree, ({ factor, dimensions }, level) => factor ** (-dimensions * level));
  return (leaf) => volumes[tree.mesh.level[leaf]];
}
