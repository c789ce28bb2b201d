import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lostDetail } from '../../../renderer/layers/brick-atlas';
import { BRICK_SIDE, BRICK_VOXELS, PADDED_SIDE } from '../../../solver/analysis/bricks';
import { moved } from '../../../solver/analysis/plane';
import type { CellTree } from '../../../solver/analysis/tree';
import { voxelsOf, type Voxels } from '../../../solver/analysis/voxels';
import { cellWidths, perAxis } from '../../../solver/problem/geometry';
import type { Triple } from '../../../solver/problem/problem';
import { anyTree, boxOf, cube, noise, refinedTree, sampled, seeded } from './meshes';

/** What the shader finds at a point: the interpolated value, and the range that it trusts to skip by. */
function lookUp({ grid }: CellTree, { nodes, values, slots, roots, merged }: Voxels, point: Triple) {
  const { factor } = grid;
  let place = perAxis((axis) => (point[axis] - grid.min[axis]) / cellWidths(grid, 0)[axis] / merged);
  let [node, slot, inBrick, counts] = [0, 0, place, roots];
  for (let first = 0, depth = 0; depth === 0 || first > 0; first = nodes[4 * node], depth++) {
    const [x, y, z] = place.map((cells) => Math.floor(cells / BRICK_SIDE));
    node = first + x + counts[0] * (y + counts[1] * z);
    place = moved(place, [x, y, z], -BRICK_SIDE);
    if (nodes[4 * node + 1] >= 0) [slot, inBrick] = [nodes[4 * node + 1], place];
    [place, counts] = [moved([0, 0, 0], place, factor), [factor, factor, factor]];
  }
  const texel = perAxis(
    (axis) => PADDED_SIDE * (Math.floor(slot / slots[0] ** axis) % slots[axis]) + inBrick[axis] + 0.5,
  );
  const width = PADDED_SIDE * slots[0];
  let value = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [x, y, z] = perAxis((axis) => Math.floor(texel[axis]) + ((corner >> axis) & 1));
    const weight = [x, y, z].reduce((product, at, axis) => product * (1 - Math.abs(texel[axis] - at)), 1);
    value += weight * values[x + width * (y + width * z)];
  }
  return { value, least: nodes[4 * node + 2], greatest: nodes[4 * node + 3] };
}

const linear = (x: number, y: number, z: number): number => x - 2 * y + 3 * z;
const ballTree = (factor: number) =>
  refinedTree(
    cube(12, factor),
    2,
    ([x, y, z], _, level) => Math.hypot(x - 0.1, y, z) < (level ? 0.15 : 0.45),
  );
const points = Array.from({ length: 3000 }, (_, point) =>
  perAxis((axis) => (point % 2 ? 1.5 : 0.5) * (noise(point, axis) - 0.5)),
);

function worstError(tree: CellTree, voxels: Voxels): number {
  return Math.max(...points.map((point) => Math.abs(lookUp(tree, voxels, point).value - linear(...point))));
}

test.each([2, 3, 4])('bricks reproduce a linear field across the levels at factor %i', (factor) => {
  const tree = ballTree(factor);
  const voxels = voxelsOf(tree, sampled(tree, linear));
  expect(voxels).toMatchObject({ level: 2, finestLevel: 2, merged: 1 });
  expect(worstError(tree, voxels)).toBeLessThan(1e-5);
});

test('every finest cell keeps its value, and no value is outside the range of its brick', () => {
  fc.assert(
    fc.property(anyTree(3), (tree) => {
      const field = sampled(tree, noise);
      const voxels = voxelsOf(tree, field);
      return field.every((stored, leaf) => {
        const { centre, widths } = boxOf(tree, leaf);
        const nearby = perAxis((axis) => centre[axis] + widths[axis] * (noise(leaf, axis) - 0.5));
        const { value, least, greatest } = lookUp(tree, voxels, nearby);
        const isKept = Math.abs(lookUp(tree, voxels, centre).value - stored) < 1e-6;
        return (
          (isKept || tree.mesh.level[leaf] < tree.finestLevel) &&
          value > least - 1e-6 &&
          value < greatest + 1e-6
        );
      });
    }),
    seeded,
  );
});

test('memory follows the cells, not the finest uniform grid', () => {
  const tree = refinedTree(cube(16, 2), 8, (centre, width) => Math.hypot(...centre) < 2 * width);
  const { level, values } = voxelsOf(tree, sampled(tree, linear));
  expect(level).toBe(8);
  expect(values.byteLength).toBeLessThan(2 ** 19);
});

test.each([
  [40, { level: 1, merged: 1 }, 'to level 1 of 2'],
  [10, { level: 0, merged: 1 }, 'to level 0 of 2'],
  [2, { level: 0, merged: 2 }, 'over 2 base cells'],
])('a budget of %i bricks is kept by averaging, with a note', (bricks, expected, note) => {
  const tree = ballTree(3);
  const voxels = voxelsOf(tree, sampled(tree, linear), 4 * BRICK_VOXELS * bricks);
  expect(voxels).toMatchObject({ ...expected, finestLevel: 2 });
  expect(lostDetail('It', voxels)).toContain(note);
  expect(voxels.values.length).toBeLessThanOrEqual(BRICK_VOXELS * bricks);
  expect(worstError(tree, voxels)).toBeLessThan(1e-5);
});
