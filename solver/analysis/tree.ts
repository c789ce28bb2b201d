import { InputError } from '../base/errors';
import { perAxis, type Grid } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import type { LeafMesh } from '../store/frame';

/**
 * An index over the leaves of a frame, at under 8 bytes a cell.
 *
 * `nodes` begins with the base grid, x fastest. A negative entry is the leaf `~entry`. A positive one is
 * where the node's children begin, again x fastest, and always after the node itself.
 */
export interface CellTree {
  grid: Grid;
  mesh: LeafMesh;
  nodes: Int32Array;
  /** Children of a node along each axis: the factor, or 1 on an unused axis. */
  split: Triple;
  finestLevel: number;
}

/** The value for each level of a tree, to be looked up in inner loops. */
export function perLevel<T>({ grid, finestLevel }: CellTree, value: (grid: Grid, level: number) => T): T[] {
  return Array.from({ length: finestLevel + 1 }, (_, level) => value(grid, level));
}

/** The place in `nodes` of a cell, or of the coarser leaf that covers it. */
export function findNode(
  { grid, nodes, split }: CellTree,
  level: number,
  i: number,
  j: number,
  k: number,
): number {
  let span = grid.factor ** level;
  let x = (i / span) | 0;
  let y = (j / span) | 0;
  let z = (k / span) | 0;
  let node = x + grid.cells[0] * (y + grid.cells[1] * z);
  while (span > 1 && nodes[node] > 0) {
    span /= grid.factor;
    x = ((i / span) | 0) % split[0];
    y = ((j / span) | 0) % split[1];
    z = ((k / span) | 0) % split[2];
    node = nodes[node] + x + split[0] * (y + split[1] * z);
  }
  return node;
}

function damaged(): InputError {
  return new InputError('This frame is damaged: its cells do not tile the domain.');
}

export function buildTree(grid: Grid, mesh: LeafMesh): CellTree {
  const { factor } = grid;
  const split = perAxis((axis) => (axis < grid.dimensions ? factor : 1));
  const siblings = factor ** grid.dimensions;
  const baseCells = grid.cells[0] * grid.cells[1] * grid.cells[2];
  const leaves = mesh.level.length;
  // Each split replaces one leaf with its children, so the size is known beforehand.
  const parents = (leaves - baseCells) / (siblings - 1);
  if (parents < 0 || !Number.isInteger(parents)) throw damaged();

  const nodes = new Int32Array(leaves + parents);
  const tree: CellTree = { grid, mesh, nodes, split, finestLevel: 0 };
  let used = baseCells;

  const firstChild = (level: number, i: number, j: number, k: number): number => {
    for (;;) {
      const node = findNode(tree, level, i, j, k);
      if (nodes[node] > 0) return nodes[node];
      if (nodes[node] !== 0 || used === nodes.length) throw damaged();
      nodes[node] = used;
      used += siblings;
    }
  };

  const [xs, ys, zs] = mesh.index;
  // Siblings tend to follow one another, so the last parent is remembered.
  let [lastLevel, lastI, lastJ, lastK, children] = [-1, 0, 0, 0, 0];
  for (let leaf = 0; leaf < leaves; leaf++) {
    const level = mesh.level[leaf];
    let node = xs[leaf] + grid.cells[0] * (ys[leaf] + grid.cells[1] * zs[leaf]);
    if (level > 0) {
      const i = (xs[leaf] / factor) | 0;
      const j = (ys[leaf] / factor) | 0;
      const k = (zs[leaf] / factor) | 0;
      if (level !== lastLevel || i !== lastI || j !== lastJ || k !== lastK) {
        children = firstChild(level - 1, i, j, k);
        lastLevel = level;
        lastI = i;
        lastJ = j;
        lastK = k;
        tree.finestLevel = Math.max(tree.finestLevel, level);
      }
      node =
        children +
        xs[leaf] -
        i * factor +
        split[0] * (ys[leaf] - j * factor + split[1] * (zs[leaf] - k * factor));
    }
    if (nodes[node] !== 0) throw damaged();
    nodes[node] = ~leaf;
  }
  return tree;
}
