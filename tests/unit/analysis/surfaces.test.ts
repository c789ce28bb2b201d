import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractIsosurface } from '../../../solver/analysis/isosurface';
import { extractLevelSkin } from '../../../solver/analysis/level-skin';
import { anyTree, boxOf, cube, noise, refinedTree, sampled, seeded } from './meshes';
import { areaOf, openEdges, pointOf, volumeOf } from './triangles';

describe.each([2, 3, 4])('at factor %i', (factor) => {
  // The refined balls are off centre, so the surfaces below cross every level border.
  const tree = refinedTree(
    cube(16, factor),
    2,
    ([x, y, z], _, level) => Math.hypot(x - 0.5, y - 0.3, z - 0.1) < (level === 0 ? 0.55 : 0.2),
  );

  test('a sphere is closed, has the right area and faces the lower values', () => {
    const radius = 0.6;
    const surface = extractIsosurface(
      tree,
      sampled(tree, (x, y, z) => -Math.hypot(x, y, z)),
      -radius,
    );
    expect(openEdges(surface)).toEqual([]);
    expect(areaOf(surface) / (4 * Math.PI * radius ** 2)).toBeCloseTo(1, 1.4);
    expect(volumeOf(surface) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(1, 1.2);
    let worst = 0;
    for (let vertex = 0; 3 * vertex < surface.positions.length; vertex++) {
      worst = Math.max(worst, pointOf(surface.normals, vertex).angleTo(pointOf(surface.positions, vertex)));
    }
    expect(worst).toBeLessThan(0.2);
  });

  test('a plane reaches the walls', () => {
    const surface = extractIsosurface(
      tree,
      sampled(tree, (_, y) => y),
      0.31,
    );
    expect(areaOf(surface)).toBeCloseTo(4, 4);
  });

  test('a value outside the range gives no surface', () => {
    expect(
      extractIsosurface(
        tree,
        sampled(tree, (x) => x),
        5,
      ).triangles,
    ).toHaveLength(0);
  });
});

test('an isosurface of noise on any mesh is open only along the walls', () => {
  fc.assert(
    fc.property(anyTree(3), (tree) => {
      const surface = extractIsosurface(tree, sampled(tree, noise), 0.5);
      const { min, max } = tree.grid;
      const inside = openEdges(surface).filter((ends) => {
        const liesOn = (wall: number, axis: number): boolean =>
          ends.every((vertex) => surface.positions[3 * vertex + axis] === wall);
        return !min.some(liesOn) && !max.some(liesOn);
      });
      expect(inside).toEqual([]);
    }),
    seeded,
  );
});

test('the skin of a level encloses exactly the cells of that level and finer', () => {
  fc.assert(
    fc.property(anyTree(3), fc.nat(3), (tree, coarsest) => {
      const volume = tree.mesh.level.reduce((sum, level, leaf) => {
        const [dx, dy, dz] = boxOf(tree, leaf).widths;
        return level >= coarsest ? sum + dx * dy * dz : sum;
      }, 0);
      expect(volumeOf(extractLevelSkin(tree, coarsest))).toBeCloseTo(volume, 4);
    }),
    seeded,
  );
});
