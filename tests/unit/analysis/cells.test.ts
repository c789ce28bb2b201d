import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lineOut } from '../../../solver/analysis/line-out';
import { sliceTree, type Slice } from '../../../solver/analysis/slice';
import { buildTree, findNode, type CellTree } from '../../../solver/analysis/tree';
import { planeAxes, cellCounts, perAxis, type Axis } from '../../../solver/problem/geometry';
import { anyTree, boxOf, cube, refinedTree, sampled, seeded } from './meshes';

describe('the tree', () => {
  test.each([1, 2, 3] as const)('finds every leaf in %i dimensions', (dimensions) => {
    fc.assert(
      fc.property(anyTree(dimensions), (tree) => {
        const [i, j, k] = tree.mesh.index;
        return tree.mesh.level.every(
          (level, leaf) => tree.nodes[findNode(tree, level, i[leaf], j[leaf], k[leaf])] === ~leaf,
        );
      }),
      seeded,
    );
  });

  test('refuses cells that leave a gap, overlap or lie outside', () => {
    const { grid, mesh } = refinedTree(cube(2, 2), 1, ([x]) => x > 0);
    const withLastAt = (i: number) => () =>
      buildTree(grid, { ...mesh, index: [mesh.index[0].with(-1, i), mesh.index[1], mesh.index[2]] });
    const short = { level: mesh.level.slice(1), index: perAxis((axis) => mesh.index[axis].slice(1)) };
    expect(() => buildTree(grid, short)).toThrow('do not tile');
    expect(withLastAt(2)).toThrow('do not tile');
    expect(withLastAt(0)).toThrow('do not tile');
    expect(withLastAt(99)).toThrow('do not tile');
  });
});

/** Each leaf of a slice, with the level and the place in the plane that the slice's own layout gives it. */
function placesOf(tree: CellTree, { axis, nodes }: Slice): Map<number, number[]> {
  const [across, up] = planeAxes(axis);
  const places = new Map<number, number[]>();
  const walk = (first: number, counts: number[], level: number, i: number, j: number): void => {
    for (let n = 0; n < counts[across] * counts[up]; n++) {
      const column = i * counts[across] + (n % counts[across]);
      const row = j * counts[up] + Math.floor(n / counts[across]);
      if (nodes[first + n] < 0) places.set(~nodes[first + n], [level, column, row]);
      else walk(nodes[first + n], tree.split, level + 1, column, row);
    }
  };
  walk(0, tree.grid.cells, 0, 0, 0);
  return places;
}

function expectTiling(tree: CellTree, axis: Axis, position: number): void {
  const { mesh, grid } = tree;
  const [across, up] = planeAxes(axis);
  let area = 0;
  for (const [leaf, place] of placesOf(tree, sliceTree(tree, axis, position))) {
    const { centre, widths } = boxOf(tree, leaf);
    expect(place).toEqual([mesh.level[leaf], mesh.index[across][leaf], mesh.index[up][leaf]]);
    expect(Math.abs(centre[axis] - position)).toBeLessThan(widths[axis] * 0.500001);
    area += widths[across] * widths[up];
  }
  expect(area).toBeCloseTo((grid.max[across] - grid.min[across]) * (grid.max[up] - grid.min[up]), 10);
}

describe('a slice tiles its plane with the cells it cuts', () => {
  const axes = fc.constantFrom<Axis>(0, 1, 2);
  const along = ({ grid }: CellTree, axis: Axis, fraction: number): number =>
    grid.min[axis] + fraction * (grid.max[axis] - grid.min[axis]);

  test('anywhere', () => {
    fc.assert(
      fc.property(anyTree(3), axes, fc.nat(997), (tree, axis, n) =>
        expectTiling(tree, axis, along(tree, axis, n / 997)),
      ),
      seeded,
    );
  });

  test('exactly on faces and walls', () => {
    fc.assert(
      fc.property(anyTree(3), axes, (tree, axis) => {
        const count = cellCounts(tree.grid, 1)[axis];
        for (let face = 0; face <= count; face++) expectTiling(tree, axis, along(tree, axis, face / count));
      }),
      { ...seeded, numRuns: 12 },
    );
  });

  test('in 2D', () => {
    fc.assert(
      fc.property(anyTree(2), (tree) => expectTiling(tree, 2, 3)),
      seeded,
    );
  });
});

test('a 1D profile runs from left to right without a gap', () => {
  fc.assert(
    fc.property(anyTree(1), (tree) => {
      const {
        x,
        values,
        levels = [],
      } = lineOut(
        tree,
        sampled(tree, (position) => position),
        { from: [2, 1, 3], to: [-1, 1, 3] },
      );
      let edge = tree.grid.min[0];
      x.forEach((centre, cell) => {
        const width = 3 / cellCounts(tree.grid, levels[cell])[0];
        expect(centre).toBeCloseTo(edge + width / 2, 12);
        expect(values[cell]).toBeCloseTo(centre, 6);
        edge += width;
      });
      expect(edge).toBeCloseTo(tree.grid.max[0], 12);
    }),
    seeded,
  );
});
