import { expect, test } from 'vitest';
import { checkField, evaluateExpression } from '../../../solver/analysis/expression';
import { loadProblem } from '../../../solver/problem/library';
import { cube, refinedTree, sampled } from './meshes';

const { problem } = loadProblem('explosion-3d');
const tree = refinedTree(cube(8, 2), 1, ([x]) => x > 0);
const columns: Record<string, Float32Array> = {
  rho: sampled(tree, (x) => 2 + x),
  'internal-energy': sampled(tree, (_, y) => y),
};
const frame = {
  problem,
  time: 3,
  tree: async () => tree,
  field: async (name: string) => ({ values: columns[name] }),
};

test('an expression takes fields, coordinates, the time and parameters, in every cell', async () => {
  const values = await evaluateExpression('rho^2 - internal_energy * z + r * t + R', frame);
  const expected = sampled(
    tree,
    (x, y, z) => (2 + x) ** 2 - y * z + 3 * Math.hypot(x, y, z) + problem.parameters.R,
  );
  expect(values).toHaveLength(2304);
  values.forEach((value, leaf) => expect(value).toBeCloseTo(expected[leaf], 4));
});

test('a constant fills the mesh', async () => {
  expect(new Set(await evaluateExpression('2 * t', frame))).toEqual(new Set([6]));
});

test.each([
  ['=rhoo * 2', 'Did you mean "rho"'],
  ['=Bx', 'unknown name "Bx"'],
  ['=rho +', 'cannot read'],
  ['=', 'empty'],
  [`=${'1+'.repeat(300)}1`, 'too long'],
  ['beta', 'no field called "beta"'],
])('faulty field %# is refused', (name, reason) => {
  expect(() => checkField(name, problem)).toThrow(reason);
});
