import { InputError } from '../base/errors';
import { IS_TAUB } from './constants';
import { parseExpression, type Expression } from './expression';
import { blame, type KeyPath } from './fault';
import { functions, operators, type Loop, type Operation } from './operations';
import { suggest } from './suggest';

/** Points a pass: few enough that every intermediate column stays in cache. */
export const BLOCK = 1024;

/** A constant, or a column with a value for each point of the block. */
export type Value = number | Float64Array;

export interface Definition {
  /** The setting that holds it. */
  path: KeyPath;
  text: string;
}

/** A column that code fills, from input columns that it holds itself. */
export interface Derivation {
  loop: Loop;
}

/** Turns expressions into a list of loops over columns. Constants are folded, and equal parts shared. */
export class Program {
  /** Every name that an expression has referred to. */
  readonly used = new Set<string>();
  private readonly steps: { loop: Loop; out: Float64Array; operands: Float64Array[] }[] = [];
  private readonly columns = new Map<string, Float64Array>();
  private readonly labels = new Map<Float64Array, number>();
  private readonly pending: string[] = [];
  private readonly values: Map<string, Value>;
  private readonly definitions: Map<string, Definition | Derivation>;

  /** A definition is compiled on its first use, so definitions may refer to each other in any order. */
  constructor(values: Map<string, Value>, definitions: Map<string, Definition | Derivation>) {
    this.values = values;
    this.definitions = definitions;
  }

  compile({ path, text }: Definition): Value {
    return blame(path, () => this.lower(parseExpression(text)));
  }

  /** The value of a name, which is compiled only once. */
  lookUp(name: string): Value {
    const known = this.values.get(name);
    if (known !== undefined) return known;
    const definition = this.definitions.get(name);
    if (!definition) {
      if (name.toLowerCase() === 'pi') return Math.PI;
      if (/^[xyzr]$/.test(name)) throw new InputError(`it must be a constant, so it cannot use ${name}.`);
      const names = new Set([...this.definitions.keys(), ...this.values.keys(), 'pi']);
      names.delete(IS_TAUB);
      throw new InputError(`unknown name "${name}". ${suggest(name, [...names])}`);
    }
    if (this.pending.includes(name)) {
      const circle = [...this.pending.slice(this.pending.indexOf(name)), name].join(' -> ');
      throw new InputError(`it is defined in terms of itself (${circle}).`);
    }
    this.pending.push(name);
    const value =
      'loop' in definition
        ? this.shared(`=${name}`, (out) => this.steps.push({ loop: definition.loop, out, operands: [] }))
        : this.compile(definition);
    this.pending.pop();
    this.values.set(name, value);
    return value;
  }

  /** Brings every column up to date with the first `count` entries of the input columns. */
  run(count: number): void {
    for (const { loop, out, operands } of this.steps) loop(count, out, ...operands);
  }

  private lower(node: Expression): Value {
    if (node.kind === 'number') return node.value;
    if (node.kind === 'name') {
      this.used.add(node.name);
      return this.lookUp(node.name);
    }
    const operation = operationOf(node.name, node.operands.length);
    const operands = node.operands.map((operand) => this.lower(operand));
    if (operation.needsGas) operands.push(this.lookUp('gamma'), this.values.get(IS_TAUB) ?? 0);
    if (node.name === '?:' && typeof operands[0] === 'number') return operands[operands[0] ? 1 : 2];
    if (operands.every((operand) => typeof operand === 'number')) return fold(node.name, operation, operands);

    const columns = operands.map((operand) => this.columnOf(operand));
    const key = `${node.name}(${columns.map((column) => this.labelOf(column)).join()})`;
    return this.shared(key, (out) => this.steps.push({ loop: operation.loop, out, operands: columns }));
  }

  private columnOf(value: Value): Float64Array {
    if (typeof value !== 'number') return value;
    return this.shared(Object.is(value, -0) ? '-0' : String(value), (column) => column.fill(value));
  }

  private labelOf(column: Float64Array): number | undefined {
    if (!this.labels.has(column)) this.labels.set(column, this.labels.size);
    return this.labels.get(column);
  }

  private shared(key: string, define: (column: Float64Array) => void): Float64Array {
    let column = this.columns.get(key);
    if (!column) {
      this.columns.set(key, (column = new Float64Array(BLOCK)));
      define(column);
    }
    return column;
  }
}

function operationOf(name: string, operandCount: number): Operation {
  const operation = [operators, functions].find((table) => Object.hasOwn(table, name))?.[name];
  if (!operation)
    throw new InputError(`unknown function "${name}". ${suggest(name, Object.keys(functions))}`);
  const [fewest, most] = operation.arity;
  if (operandCount < fewest || operandCount > most) {
    const wanted = fewest === most ? `${most}` : `${fewest} to ${most}`;
    const hint = operandCount > most ? ' A decimal comma would split one in two.' : '';
    throw new InputError(
      `${name} takes ${wanted} argument${most > 1 ? 's' : ''}, not ${operandCount}.${hint}`,
    );
  }
  return operation;
}

function fold(name: string, { loop, requires }: Operation, operands: number[]): number {
  const out = new Float64Array(1);
  loop(1, out, ...operands.map((operand) => Float64Array.of(operand)));
  if (requires && Number.isNaN(out[0])) throw new InputError(`${name} needs ${requires}.`);
  return out[0];
}
