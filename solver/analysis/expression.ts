import { InputError } from '../base/errors';
import { constantsOfProblem } from '../problem/constants';
import { fieldsOf, identifierOf } from '../problem/fields';
import { cellWidths } from '../problem/geometry';
import type { Problem } from '../problem/problem';
import { BLOCK, Program, type Value } from '../problem/program';
import { expressionOf } from './fields';
import { MOST_FIELD_LENGTH } from './queries';
import { perLevel, type CellTree } from './tree';
import { filledValues, type Values } from './values';

const COORDINATES = ['x', 'y', 'z', 'r'];

interface Compiled {
  program: Program;
  result: Value;
  /** The columns to fill, by the name of a field or a coordinate. */
  inputs: [string, Float64Array][];
}

function compile(text: string, problem: Problem, time: number): Compiled {
  const columns = [...fieldsOf(problem).map(({ name }) => name), ...COORDINATES].map(
    (name): [string, Float64Array] => [name, new Float64Array(BLOCK)],
  );
  const values = new Map<string, Value>([
    ...Object.entries({ ...constantsOfProblem(problem), t: time }),
    ...columns.map(([name, column]): [string, Value] => [identifierOf(name), column]),
  ]);
  const program = new Program(values, new Map());
  const result = program.compile({ path: ['Expression'], text });
  return { program, result, inputs: columns.filter(([name]) => program.used.has(identifierOf(name))) };
}

/** Throws unless a run of the problem has the field, or can work out the expression. */
export function checkField(name: string, problem: Problem): void {
  const text = expressionOf(name);
  if (name.length > MOST_FIELD_LENGTH) throw new InputError('The expression is too long.');
  if (text !== undefined) compile(text, problem, 0);
  else if (!fieldsOf(problem).some((field) => field.name === name))
    throw new InputError(`The run has no field called "${name}".`);
}

function coordinate(tree: CellTree, name: string): (leaf: number) => number {
  if (name === 'r') {
    const [x, y, z] = [...'xyz'].map((axis) => coordinate(tree, axis));
    return (leaf) => Math.sqrt(x(leaf) ** 2 + y(leaf) ** 2 + z(leaf) ** 2);
  }
  const axis = COORDINATES.indexOf(name);
  const { level, index } = tree.mesh;
  const widths = perLevel(tree, cellWidths);
  return (leaf) => tree.grid.min[axis] + (index[axis][leaf] + 0.5) * widths[level[leaf]][axis];
}

export interface ExpressionSource {
  problem: Problem;
  time: number;
  tree(): Promise<CellTree>;
  field(name: string): Promise<{ values: Values }>;
}

/** The value in each cell of an expression in the fields, the coordinates, the time and the parameters. */
export async function evaluateExpression(text: string, frame: ExpressionSource): Promise<Values> {
  const { program, result, inputs } = compile(text, frame.problem, frame.time);
  const tree = await frame.tree();
  const leaves = tree.mesh.level.length;
  if (typeof result === 'number') return filledValues(leaves, (values) => values.fill(result));

  const fillers: ((first: number, count: number) => void)[] = [];
  for (const [name, column] of inputs) {
    if (COORDINATES.includes(name)) {
      const valueAt = coordinate(tree, name);
      fillers.push((first, count) => {
        for (let at = 0; at < count; at++) column[at] = valueAt(first + at);
      });
    } else {
      const source = (await frame.field(name)).values;
      fillers.push((first, count) => column.set(source.subarray(first, first + count)));
    }
  }
  const fill = (values: Values): void => {
    for (let first = 0; first < values.length; first += BLOCK) {
      const count = Math.min(BLOCK, values.length - first);
      for (const filler of fillers) filler(first, count);
      program.run(count);
      values.set(result.subarray(0, count), first);
    }
  };
  const isExact = inputs.every(([name]) => COORDINATES.includes(name));
  return filledValues(leaves, fill, isExact);
}
