import { perLevel, type CellTree } from './tree';
import { kindLike, type Values } from './values';

const SAMPLE_SIZE = 2 ** 15;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Values that each stand for an equal share of the volume. They can be binned on any scale. */
export function sampleByVolume(tree: CellTree, field: Values): Values {
  const { level } = tree.mesh;
  const shares = perLevel(
    tree,
    ({ cells, factor, dimensions }, depth) =>
      SAMPLE_SIZE / (cells[0] * cells[1] * cells[2] * factor ** (dimensions * depth)),
  );
  const sample = new (kindLike(field))(SAMPLE_SIZE);
  let leaf = 0;
  let passed = shares[level[0]];
  for (let taken = 0; taken < SAMPLE_SIZE; taken++) {
    // An even stride could fall in step with the rows of the mesh.
    const target = taken + (((taken + 1) * GOLDEN) % 1);
    while (passed < target && leaf < level.length - 1) passed += shares[level[++leaf]];
    sample[taken] = field[leaf];
  }
  return sample;
}
