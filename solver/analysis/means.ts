import type { CellTree } from './tree';

/** A field's mean over each node of the tree, refined or not. */
export function nodeMeans({ nodes, grid }: CellTree, field: ArrayLike<number>): Float32Array {
  const means = new Float32Array(nodes.length);
  const siblings = grid.factor ** grid.dimensions;
  for (let node = nodes.length - 1; node >= 0; node--) {
    const entry = nodes[node];
    if (entry < 0) means[node] = field[~entry];
    else {
      let sum = 0;
      for (let child = entry; child < entry + siblings; child++) sum += means[child];
      means[node] = sum / siblings;
    }
  }
  return means;
}

/** A field with its mean over the domain taken off. */
export function lessItsMean(tree: CellTree, field: Float32Array): Float32Array {
  const [nx, ny, nz] = tree.grid.cells;
  const base = nodeMeans(tree, field).subarray(0, nx * ny * nz);
  const mean = base.reduce((sum, value) => sum + value, 0) / base.length;
  return field.map((value) => value - mean);
}
