import { type Axis, planeAxes } from '../problem/geometry';
import { cellIndex } from './leaves';
import { type CellTree } from './tree';

/**
 * The cells that a plane cuts, as a tree of their own over `planeAxes(axis)`. It is laid out like a
 * `CellTree`, so a shader finds the cell under a pixel in one step a level, however many cells there are.
 */
export interface Slice {
  axis: Axis;
  position: number;
  nodes: Int32Array;
}

export function sliceTree(tree: CellTree, axis: Axis, position: number): Slice {
  const { grid, split, finestLevel } = tree;
  const [across, up] = planeAxes(axis);
  const layer = cellIndex(grid, finestLevel, axis, position);
  const nodes: number[] = [];

  const appendLayer = (first: number, counts: number[], level: number): void => {
    const strides = [1, counts[0], counts[0] * counts[1]];
    const depth = Math.floor(layer / split[axis] ** (finestLevel - level)) % counts[axis];
    for (let row = 0; row < counts[up]; row++) {
      const start = first + depth * strides[axis] + row * strides[up];
      for (let column = 0; column < counts[across]; column++) {
        nodes.push(tree.nodes[start + column * strides[across]]);
      }
    }
  };

  appendLayer(0, grid.cells, 0);
  for (let level = 1, node = 0; node < nodes.length; level++) {
    for (const end = nodes.length; node < end; node++) {
      const children = nodes[node];
      if (children < 0) continue;
      nodes[node] = nodes.length;
      appendLayer(children, split, level);
    }
  }
  return { axis, position, nodes: Int32Array.from(nodes) };
}

/** The field's value at each node of a slice, and 0 at nodes that are not leaves. */
export function sliceValues({ nodes }: Slice, field: Float32Array): Float32Array {
  const values = new Float32Array(nodes.length);
  for (let node = 0; node < nodes.length; node++) if (nodes[node] < 0) values[node] = field[~nodes[node]];
  return values;
}
