import ts from 'typescript';
import type { Scope } from './scope';
import { convert, isArray, isRecord, LoweringError, outsideSubset, wider } from './types';
import type { Type, Value } from './types';

const MATH: Record<string, string | undefined> = {
  'Math.sqrt': 'squareRoot',
  'Math.exp': 'exponential',
  'Math.abs': 'magnitude',
  'Math.min': 'minimum',
  'Math.max': 'maximum',
};

const LANE_COMPARISONS: Record<string, ((a: string, b: string) => string) | undefined> = {
  '<': (a, b) => `less(${a}, ${b})`,
  '>': (a, b) => `less(${b}, ${a})`,
  '<=': (a, b) => `lessOrEqual(${a}, ${b})`,
  '>=': (a, b) => `lessOrEqual(${b}, ${a})`,
  '===': (a, b) => `equal(${a}, ${b})`,
  '!==': (a, b) => `~equal(${a}, ${b})`,
};

/** A product keeps its factors, so that a sum can fuse with it. */
type Term = Value & { factors?: [string, string] };

export function lowerAs(scope: Scope, node: ts.Expression, type: Type): string {
  return convert(node, lowerExpression(scope, node, type), type);
}

export function lowerExpression(scope: Scope, node: ts.Expression, expected?: Type): Term {
  if (ts.isParenthesizedExpression(node)) return lowerExpression(scope, node.expression, expected);
  if (ts.isNumericLiteral(node)) {
    const text = node.getText();
    const whole = /^\d+$/.test(text);
    return { code: whole ? `Int(${text})` : text, type: whole ? 'Int' : 'Scalar', constant: true };
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) {
    return { code: node.getText(), type: 'bool', constant: true };
  }
  if (ts.isIdentifier(node)) return scope.valueOf(node);
  if (ts.isPropertyAccessExpression(node)) {
    const column = columnOf(scope, node);
    if (column) return lowerColumn(node, column, (cell) => lowerExpression(scope, cell));
    const owner = lowerExpression(scope, node.expression);
    const type = isRecord(owner.type) ? owner.type.fields.get(node.name.text) : undefined;
    return { code: `${owner.code}.${node.name.text}`, type: type ?? outsideSubset(node) };
  }
  if (ts.isElementAccessExpression(node)) {
    const { code, type } = lowerExpression(scope, node.expression);
    if (!isArray(type)) outsideSubset(node);
    return { code: `${code}[${lowerAs(scope, node.argumentExpression, 'Int')}]`, type: type.element };
  }
  if (ts.isPrefixUnaryExpression(node)) return lowerUnary(scope, node);
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [node.left, node.right].map((side) => lowerExpression(scope, side));
    return combine(node, node.operatorToken.getText(), left, right);
  }
  if (ts.isConditionalExpression(node)) return lowerChoice(scope, node, expected);
  if (ts.isCallExpression(node)) return lowerCall(scope, node);
  if (ts.isObjectLiteralExpression(node)) return lowerRecord(scope, node, expected);
  return outsideSubset(node);
}

function lowerUnary(scope: Scope, node: ts.PrefixUnaryExpression): Value {
  const { code, type, constant } = lowerExpression(scope, node.operand);
  if (node.operator === ts.SyntaxKind.MinusToken) {
    wider(node, type, 'Int');
    return { code: `(-${code})`, type, constant };
  }
  if (node.operator !== ts.SyntaxKind.ExclamationToken) outsideSubset(node);
  wider(node, type, 'bool');
  return { code: `(${type === 'Mask' ? '~' : '!'}${code})`, type, constant };
}

export function combine(node: ts.Node, operator: string, left: Term, right: Term): Term {
  const constant = left.constant && right.constant;
  const operands = (type: Type): [string, string] => [convert(node, left, type), convert(node, right, type)];
  const common = wider(node, left.type, right.type);

  if (operator === '&&' || operator === '||') {
    const type = wider(node, common, 'bool');
    return {
      code: `(${operands(type).join(` ${type === 'Mask' ? operator[0] : operator} `)})`,
      type,
      constant,
    };
  }
  if (['%', '&', '|', '^', '<<', '>>'].includes(operator)) {
    return { code: `(${operands('Int').join(` ${operator} `)})`, type: 'Int', constant };
  }
  if (operator === '**') return { code: `power(${operands('Int').join(', ')})`, type: 'Int', constant };

  const type = wider(node, common, operator === '/' ? 'Scalar' : 'Int');
  const [a, b] = operands(type);
  const compare = LANE_COMPARISONS[operator];
  if (compare && type === 'Real') return { code: compare(a, b), type: 'Mask' };
  if (compare) return { code: `(${a} ${operator.slice(0, 2)} ${b})`, type: 'bool', constant };
  if (!['+', '-', '*', '/'].includes(operator)) outsideSubset(node);

  // A sum fuses with a product only when there is just one. A compiler would also fuse half of
  // `a * b + c * d`, and a flow and its mirror image would then round differently.
  if (type === 'Real' && (operator === '+' || operator === '-')) {
    const sign = operator === '-' ? '-' : '';
    if (left.factors && !right.factors)
      return { code: `fused(${left.factors.join(', ')}, ${sign}${b})`, type };
    if (right.factors && !left.factors)
      return { code: `fused(${sign}${right.factors.join(', ')}, ${a})`, type };
  }
  const factors: Term['factors'] = type === 'Real' && operator === '*' ? [a, b] : undefined;
  return { code: `(${a} ${operator} ${b})`, type, constant, factors };
}

function lowerChoice(scope: Scope, node: ts.ConditionalExpression, expected?: Type): Value {
  const condition = lowerExpression(scope, node.condition);
  const branches = [node.whenTrue, node.whenFalse].map((branch) => lowerExpression(scope, branch, expected));
  if (condition.type === 'Mask') {
    const [a, b] = branches.map((branch) => convert(node, branch, 'Real'));
    return { code: `choose(${condition.code}, ${a}, ${b})`, type: 'Real' };
  }
  const type = wider(node, branches[0].type, branches[1].type);
  const [a, b] = branches.map((branch) => convert(node, branch, type));
  const constant = [condition, ...branches].every((part) => part.constant);
  return { code: `(${convert(node, condition, 'bool')} ? ${a} : ${b})`, type, constant };
}

function lowerCall(scope: Scope, node: ts.CallExpression): Value {
  if (node.expression.getText() === 'Math.trunc') {
    return { code: `Int(${lowerAs(scope, node.arguments[0], 'Scalar')})`, type: 'Int' };
  }
  const math = MATH[node.expression.getText()];
  if (math) {
    const values = node.arguments.map((argument) => lowerExpression(scope, argument));
    const exact = math !== 'squareRoot' && math !== 'exponential';
    const type = values.reduce<Type>((all, value) => wider(node, all, value.type), exact ? 'Int' : 'Scalar');
    const codes = values.map((value) => (type === 'Int' ? `Int(${value.code})` : convert(node, value, type)));
    const code = codes.length === 1 ? `${math}(${codes[0]})` : codes.reduce((a, b) => `${math}(${a}, ${b})`);
    return { code, type, constant: type === 'Int' && values.every((value) => value.constant) };
  }
  const column = columnOf(scope, node.expression);
  if (column) return lowerColumn(node, column, (cell) => lowerCallOf(scope, cell, node, true));
  return lowerCallOf(scope, node.expression, node, false);
}

/** A function of a registry may leave out the last of the parameters that its column has. */
function lowerCallOf(
  scope: Scope,
  callee: ts.Expression,
  node: ts.CallExpression,
  mayTakeFewer: boolean,
): Value {
  if (!ts.isIdentifier(callee)) outsideSubset(node);
  const { name, parameters, result } = scope.functionOf(callee);
  const given = mayTakeFewer ? node.arguments.slice(0, parameters.length) : node.arguments;
  if (parameters.length !== given.length) outsideSubset(node);
  const values = given.map((argument, i) => lowerExpression(scope, argument, parameters[i]));
  const codes = values.map((value, i) => convert(given[i], value, parameters[i]));
  const constant = name === 'quotient' && values.every((value) => value.constant);
  return { code: `${name}(${codes.join(', ')})`, type: result, constant };
}

/** `REGISTRY[row].name`: the row's number, and what each row has under that name. */
interface Column {
  row: string;
  cells: (ts.Expression | undefined)[];
}

function columnOf(scope: Scope, node: ts.Expression): Column | undefined {
  if (!ts.isPropertyAccessExpression(node) || !ts.isElementAccessExpression(node.expression))
    return undefined;
  const { expression: registry, argumentExpression: row } = node.expression;
  const cells = (ts.isIdentifier(registry) ? scope.rowsOf(registry) : undefined)?.map(({ properties }) => {
    const cell = properties.find(({ name }) => name?.getText() === node.name.text);
    return cell && (ts.isPropertyAssignment(cell) ? cell.initializer : outsideSubset(cell));
  });
  return cells && { row: lowerAs(scope, row, 'Int'), cells };
}

/** A choice among the rows. One that lacks the column does nothing, as `?.()` does. */
function lowerColumn(node: ts.Node, { row, cells }: Column, lower: (cell: ts.Expression) => Value): Value {
  const values = cells.map((cell): Value => (cell ? lower(cell) : { code: 'void()', type: 'void' }));
  const type = values.map((value) => value.type).reduce((a, b) => wider(node, a, b));
  const codes = values.map((value) => convert(node, value, type));
  return { code: codes.reduceRight((rest, code, at) => `(${row} == ${at} ? ${code} : ${rest})`), type };
}

function lowerRecord(scope: Scope, node: ts.ObjectLiteralExpression, type?: Type): Value {
  if (!type || !isRecord(type)) throw new LoweringError(node, 'a record needs its type written out');
  const fields = [...type.fields].map(([name, fieldType]) => {
    const property = node.properties.find((candidate) => candidate.name?.getText() === name);
    if (property && ts.isPropertyAssignment(property)) return lowerAs(scope, property.initializer, fieldType);
    if (property && ts.isShorthandPropertyAssignment(property))
      return lowerAs(scope, property.name, fieldType);
    return outsideSubset(property ?? node);
  });
  return { code: `${type.name}{${fields.join(', ')}}`, type };
}
