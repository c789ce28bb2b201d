import type { CellTree } from './tree';

/** A field's mean over each node of the tree, refined or not. */
export function nodeMeans({ nodes, grid }: CellTree, field: ArrayLike<number>): Float32Array {
  const means = new Float32Array(nodes.length);
  const brood = grid.factor ** grid.dimensions;
  for (let node = nodes.length - 1; node >= 0; node--) {
    const entry = nodes[node];
    if (entry < 0) means[node] = field[~entry];
    else {
      let sum = 0;
      for (let child = entry; child < entry + brood; child++) sum += means[child];
      means[node] = sum / brood;
    }
  }
  return means;
}
