import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binned } from '../../../renderer/colour/bins';
import { planeOf } from '../../../renderer/view/placement';
import { cutCells } from '../../../solver/analysis/cut';
import { Interpolator } from '../../../solver/analysis/interpolator';
import { extractIsosurface } from '../../../solver/analysis/isosurface';
import { lessItsMean } from '../../../solver/analysis/means';
import { dot, moved } from '../../../solver/analysis/plane';
import { rasterOf } from '../../../solver/analysis/raster';
import { sampleByVolume } from '../../../solver/analysis/sample';
import type { Triple } from '../../../solver/problem/problem';
import { anyTree, boxOf, cube, noise, refinedTree, sampled, seeded } from './meshes';
import { areaOf, pointOf } from './triangles';

const linear = (x: number, y: number, z: number): number => x - 2 * y + 3 * z;
const ballTree = (factor: number) =>
  refinedTree(cube(8, factor), 2, ([x, y, z], _, level) => Math.hypot(x - 0.1, y, z) < (level ? 0.15 : 0.45));

describe.each([2, 3, 4])('at factor %i', (factor) => {
  const tree = ballTree(factor);
  const field = sampled(tree, linear);
  /** Within half a cell of a wall there is nothing to interpolate towards. */
  const isInside = (point: Triple): boolean => point.every((value) => Math.abs(value) < 0.875);

  test('a tilted raster reproduces a linear field across the levels', () => {
    const plane = planeOf({ axis: 1, position: 0.05, tilt: [20, -35] }, tree.grid);
    const { origin, sides, counts, values } = rasterOf(tree, field, plane);
    const errors = Array.from(values).flatMap((value, pixel) => {
      const row = moved(origin, sides[1], (Math.floor(pixel / counts[0]) + 0.5) / counts[1]);
      const point = moved(row, sides[0], ((pixel % counts[0]) + 0.5) / counts[0]);
      const height = dot(plane.normal, moved(point, plane.point, -1));
      return isInside(point) ? [Math.abs(value - linear(...point)) + Math.abs(height)] : [];
    });
    expect(errors.length).toBeGreaterThan(values.length / 3);
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test('the cut across a diagonal of the cube is the regular hexagon', () => {
    const cut = cutCells(tree, field, planeOf({ axis: 2, position: 0, tilt: [45, 45] }, tree.grid));
    expect(areaOf(cut)).toBeCloseTo(3 * Math.sqrt(3), 4);
  });

  test('a surface is painted with the other field at its vertices', () => {
    const surface = extractIsosurface(tree, sampled(tree, Math.hypot), 0.4, field);
    expect(surface.paint?.length).toBeGreaterThan(50);
    surface.paint?.forEach((value, vertex) =>
      expect(value).toBeCloseTo(linear(...pointOf(surface.positions, vertex).toArray()), 4),
    );
    expect(Math.max(...surface.positions.filter((_, at) => at % 3 === 0))).toBeCloseTo(0.4, 1);
  });
});

test('a tilted cut has the area of its plane, and each piece lies in the cell whose value it has', () => {
  const angle = fc.integer({ min: 1, max: 15 });
  fc.assert(
    fc.property(anyTree(3), angle, angle, (tree, first, second) => {
      // At these angles the plane meets only the side walls.
      const plane = planeOf({ axis: 2, position: 3.01, tilt: [first, -second] }, tree.grid);
      const cut = cutCells(tree, Float32Array.from(tree.mesh.level.keys()), plane);
      expect(areaOf(cut)).toBeCloseTo(3 / plane.normal[2], 4);
      return cut.values.every((leaf, vertex) => {
        const { centre, widths } = boxOf(tree, leaf);
        return centre.every(
          (middle, axis) => Math.abs(cut.positions[3 * vertex + axis] - middle) < widths[axis] * 0.5001,
        );
      });
    }),
    seeded,
  );
});

test.each([2, 3] as const)(
  'interpolation in %iD meets each cell at its centre and never overshoots',
  (dimensions) => {
    fc.assert(
      fc.property(anyTree(dimensions), (tree) => {
        const field = sampled(tree, (...point) => Math.round(noise(...point)));
        const interpolator = new Interpolator(tree, field);
        return field.every((value, leaf) => {
          const { centre, widths } = boxOf(tree, leaf);
          const nearby = interpolator.at(...moved(centre, widths, noise(leaf) - 0.5));
          return Math.abs(interpolator.at(...centre) - value) < 1e-9 && nearby >= 0 && nearby <= 1;
        });
      }),
      seeded,
    );
  },
);

test('histograms and means weigh cells by volume, not by number', () => {
  const tree = refinedTree(cube(8, 4), 1, ([x]) => x > 0.5);
  const field = sampled(tree, (x) => (x > 0.5 ? 1 : 0));
  const [low, high] = binned(sampleByVolume(tree, field), [0.5]);
  expect(high / (low + high)).toBeCloseTo(0.25, 3);
  expect(new Set(lessItsMean(tree, field))).toEqual(new Set([-0.25, 0.75]));
});

test('cells that hold no number leave no broken vertex in a surface', () => {
  const tree = ballTree(2);
  const { positions } = extractIsosurface(tree, sampled(tree, Math.sqrt), 0.1);
  expect(positions.length).toBeGreaterThan(0);
  expect(positions.every(Number.isFinite)).toBe(true);
});
