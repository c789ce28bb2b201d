import type ts from 'typescript';
import type { Type, Value } from './types';

export interface Signature {
  name: string;
  parameters: Type[];
  result: Type;
}

/** What the names in a kernel stand for. Asking for a function, record or constant translates it. */
export interface Scope {
  valueOf(name: ts.Identifier): Value;
  functionOf(name: ts.Identifier): Signature;
  /** The rows of a constant list of objects, if that is what the name stands for. */
  rowsOf(name: ts.Identifier): ts.ObjectLiteralExpression[] | undefined;
  typeOf(owner: ts.Node & { type?: ts.TypeNode }): Type;
  /** Records a local or a parameter, and returns its name in C++. */
  declare(declaration: ts.NamedDeclaration, type: Type, constant?: boolean): string;
}
