import { cellCounts, cellWidths, perAxis } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { nodeMeans } from './means';
import { findNode, perLevel, type CellTree } from './tree';
import { fitsSingle, largestOf, type Values } from './values';

/**
 * Central differences on each leaf's own level, one-sided at walls that are not periodic.
 * A finer neighbour gives its mean. A coarser one is extended along its own gradient, so level
 * borders leave no mark on a linear field.
 */
export function gradientOf(tree: CellTree, field: ArrayLike<number>): Triple<Values> {
  const { nodes, grid, mesh } = tree;
  const means = nodeMeans(tree, field);
  const widths = perLevel(tree, cellWidths);
  const steepest = largestOf(field) / Math.min(...widths[tree.finestLevel].slice(0, grid.dimensions));
  const Slopes = steepest === 0 || fitsSingle(steepest) ? Float32Array : Float64Array;
  const slopes = perAxis(() => new Slopes(mesh.level.length));
  const wraps = perAxis((axis) => grid.boundary?.[axis][0] === 'periodic');
  const cell = new Int32Array(3);

  const valueInCell = (level: number): number => {
    const node = findNode(tree, level, cell[0], cell[1], cell[2]);
    const leaf = ~nodes[node];
    let value = means[node];
    if (leaf < 0 || mesh.level[leaf] === level) return value;
    for (let axis = 0; axis < grid.dimensions; axis++) {
      const centre = (mesh.index[axis][leaf] + 0.5) * widths[mesh.level[leaf]][axis];
      value += slopes[axis][leaf] * ((cell[axis] + 0.5) * widths[level][axis] - centre);
    }
    return value;
  };

  perLevel(tree, cellCounts).forEach((counts, level) => {
    for (let leaf = 0; leaf < mesh.level.length; leaf++) {
      if (mesh.level[leaf] !== level) continue;
      for (let axis = 0; axis < 3; axis++) cell[axis] = mesh.index[axis][leaf];
      for (let axis = 0; axis < grid.dimensions; axis++) {
        const own = cell[axis];
        const low = wraps[axis] || own > 0 ? own - 1 : own;
        const high = wraps[axis] || own < counts[axis] - 1 ? own + 1 : own;
        if (low === high) continue;
        cell[axis] = high % counts[axis];
        const above = valueInCell(level);
        cell[axis] = (low + counts[axis]) % counts[axis];
        slopes[axis][leaf] = (above - valueInCell(level)) / ((high - low) * widths[level][axis]);
        cell[axis] = own;
      }
    }
  });
  return slopes;
}
