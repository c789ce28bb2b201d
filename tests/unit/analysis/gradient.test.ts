import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateField, fieldNamed } from '../../../solver/analysis/fields';
import { gradientOf } from '../../../solver/analysis/gradient';
import type { CellTree } from '../../../solver/analysis/tree';
import { loadProblem } from '../../../solver/problem/library';
import { anyTree, boxOf, cube, refinedTree, sampled, seeded } from './meshes';

const { physics, domain } = loadProblem('orszag-tang').problem;

const worstError = (values: Float32Array, exact: (leaf: number) => number): number =>
  values.reduce((worst, value, leaf) => Math.max(worst, Math.abs(value - exact(leaf))), 0);

test.each([1, 2, 3] as const)('a linear field has its exact gradient on any %iD mesh', (dimensions) => {
  const slope = fc.integer({ min: -3, max: 3 });
  const trees = anyTree(dimensions).filter(({ grid }) => grid.cells.slice(0, dimensions).every((n) => n > 1));
  fc.assert(
    fc.property(trees, fc.tuple(slope, slope, slope), (tree, slopes) => {
      const field = sampled(tree, (x, y, z) => slopes[0] * x + slopes[1] * y + slopes[2] * z);
      gradientOf(tree, field).forEach((values, axis) =>
        expect(worstError(values, () => (axis < dimensions ? slopes[axis] : 0))).toBeLessThan(2e-4),
      );
    }),
    seeded,
  );
});

test('the gradient is of second order across periodic walls', () => {
  const errorWith = (cells: number): number => {
    const tree = refinedTree({ ...domain, cells: [cells, 2, 1], factor: 2 }, 0, () => false);
    const [slopes] = gradientOf(tree, sampled(tree, Math.cos));
    return worstError(slopes, (leaf) => -Math.sin(boxOf(tree, leaf).centre[0]));
  };
  expect(Math.log2(errorWith(32) / errorWith(64))).toBeCloseTo(2, 1);
});

const tree: CellTree = refinedTree(cube(12, 3), 1, ([x, y]) => x + y > 0.2);

function derived(name: string, inputs: Record<string, (x: number, y: number, z: number) => number>) {
  const columns = Object.entries(inputs).map(([input, value]) => [input, sampled(tree, value)]);
  return evaluateField(fieldNamed(name), Object.fromEntries(columns), physics, tree);
}

test.each([
  ['vorticity-x', 0.2],
  ['vorticity-y', 0.4],
  ['vorticity-z', -0.4],
  ['vorticity', 0.6],
])('%s of a rigid rotation is twice its rate', (name, expected) => {
  const [a, b, c] = [0.1, 0.2, -0.2];
  const values = derived(name, {
    vx: (_, y, z) => b * z - c * y,
    vy: (x, _, z) => c * x - a * z,
    vz: (x, y) => a * y - b * x,
  });
  expect(worstError(values, () => expected)).toBeLessThan(1e-5);
});

test('div B counts the stretching of a field and not its shear', () => {
  const values = derived('div-B', {
    Bx: (x, y) => x + 5 * y,
    By: (_, y, z) => 2 * y + z,
    Bz: (x, _, z) => x - 7 * z,
  });
  expect(worstError(values, () => -4)).toBeLessThan(1e-4);
});

test('schlieren is the inverse scale height of an exponential atmosphere', () => {
  const values = derived('schlieren', { rho: (x, _, z) => 9 * Math.exp(0.03 * x - 0.04 * z) });
  expect(worstError(values, () => 0.05)).toBeLessThan(5e-4);
});
