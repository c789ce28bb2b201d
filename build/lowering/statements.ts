import ts from 'typescript';
import { combine, lowerAs, lowerExpression } from './expressions';
import type { Scope } from './scope';
import { convert, isArray, isRecord, LoweringError, NAMED_TYPES, outsideSubset, spell } from './types';
import type { Type } from './types';

/** In an `@inline` function, loops with a constant bound up to this are unrolled, unless they test `!==`. */
const UNROLL_LIMIT = 21;

const LOCAL_ARRAYS: Record<string, Type | undefined> = {
  ints: NAMED_TYPES.Ints,
  scalars: NAMED_TYPES.Scalars,
  reals: NAMED_TYPES.Reals,
};

export interface Body {
  scope: Scope;
  result: Type;
  inline: boolean;
}

export function lowerStatement(body: Body, node: ts.Statement): string {
  const { scope } = body;
  if (ts.isBlock(node)) {
    const lines = node.statements.flatMap((statement) => lowerStatement(body, statement).split('\n'));
    return ['{', ...lines.map((line) => `  ${line}`), '}'].join('\n');
  }
  if (ts.isVariableStatement(node)) return `${lowerVariable(scope, node.declarationList)};`;
  if (ts.isExpressionStatement(node)) return `${lowerEffect(scope, node.expression)};`;
  if (ts.isReturnStatement(node)) {
    return node.expression ? `return ${lowerAs(scope, node.expression, body.result)};` : 'return;';
  }
  if (ts.isBreakOrContinueStatement(node) && !node.label) {
    return ts.isBreakStatement(node) ? 'break;' : 'continue;';
  }
  if (ts.isIfStatement(node)) {
    const branch = `if (${lowerCondition(scope, node.expression)}) ${lowerBlock(body, node.thenStatement)}`;
    return node.elseStatement ? `${branch} else ${lowerBlock(body, node.elseStatement)}` : branch;
  }
  if (ts.isWhileStatement(node)) {
    return `while (${lowerCondition(scope, node.expression)}) ${lowerBlock(body, node.statement)}`;
  }
  if (ts.isForStatement(node)) return lowerFor(body, node);
  return outsideSubset(node);
}

function lowerBlock(body: Body, node: ts.Statement): string {
  return lowerStatement(body, ts.isBlock(node) ? node : ts.factory.createBlock([node]));
}

function lowerCondition(scope: Scope, node: ts.Expression): string {
  const value = lowerExpression(scope, node);
  if (value.type === 'Mask') {
    throw new LoweringError(node, 'a per-lane value cannot steer control flow: use `?:` or `anyLane`');
  }
  return convert(node, value, 'bool');
}

function lowerFor(body: Body, node: ts.ForStatement): string {
  const { initializer, condition, incrementor } = node;
  if (!initializer || !ts.isVariableDeclarationList(initializer) || !condition || !incrementor) {
    outsideSubset(node);
  }
  const { scope } = body;
  const parts = [
    lowerVariable(scope, initializer),
    lowerCondition(scope, condition),
    lowerEffect(scope, incrementor),
  ];
  const loop = `for (${parts.join('; ')}) ${lowerBlock(body, node.statement)}`;
  if (!body.inline || !ts.isBinaryExpression(condition)) return loop;
  if (condition.operatorToken.getText() === '!==') return `#pragma GCC unroll 1\n${loop}`;
  const bound = lowerExpression(scope, condition.right);
  if (!bound.constant) return loop;
  return `#pragma GCC unroll (${bound.code} <= ${UNROLL_LIMIT} ? ${UNROLL_LIMIT + 1} : 1)\n${loop}`;
}

function lowerVariable(scope: Scope, list: ts.VariableDeclarationList): string {
  const [node] = list.declarations;
  const { initializer } = node;
  if (list.declarations.length !== 1 || !initializer || !(list.flags & ts.NodeFlags.BlockScoped)) {
    outsideSubset(list);
  }
  if (ts.isCallExpression(initializer)) {
    const array = LOCAL_ARRAYS[initializer.expression.getText()];
    if (array && isArray(array)) {
      const length = lowerExpression(scope, initializer.arguments[0]);
      if (!length.constant) throw new LoweringError(node, "a local array's length must be a constant");
      return `${array.storage} ${scope.declare(node, array)}[${length.code}]`;
    }
  }
  const fixed = (list.flags & ts.NodeFlags.Const) !== 0;
  const written = node.type && scope.typeOf(node);
  const value = lowerExpression(scope, initializer, written);
  const type = written ?? value.type;
  const constant = fixed && value.constant && typeof type === 'string' && type !== 'Real' && type !== 'Mask';
  const code = convert(initializer, value, type);
  // A reference names a record without copying it, and keeps a temporary one alive.
  const head =
    fixed && isRecord(type) ? `const ${spell(type)}&` : `${constant ? 'constexpr ' : ''}${spell(type)}`;
  return `${head} ${scope.declare(node, type, constant)} = ${code}`;
}

function lowerEffect(scope: Scope, node: ts.Expression): string {
  if (ts.isCallExpression(node)) return lowerExpression(scope, node).code;
  if (ts.isPostfixUnaryExpression(node)) {
    return `${lowerAs(scope, node.operand, 'Int')}${ts.tokenToString(node.operator)}`;
  }
  if (!ts.isBinaryExpression(node)) outsideSubset(node);
  const operator = node.operatorToken.getText();
  // Records are values in C++ and references in JavaScript. They agree only while neither changes.
  if (!/^([-+*/|&^]|&&|\|\|)?=$/.test(operator) || ts.isPropertyAccessExpression(node.left))
    outsideSubset(node);
  const target = lowerExpression(scope, node.left);
  const right = lowerExpression(scope, node.right, target.type);
  const value = operator === '=' ? right : combine(node, operator.slice(0, -1), target, right);
  return `${target.code} = ${convert(node, value, target.type)}`;
}
