import { basename } from 'node:path';
import ts from 'typescript';
import { lowerExpression } from './expressions';
import type { Scope, Signature } from './scope';
import { lowerStatement } from './statements';
import {
  convert,
  isArray,
  isRecord,
  LoweringError,
  NAMED_TYPES,
  outsideSubset,
  spell,
  tableOf,
} from './types';
import type { RecordType, Type, Value } from './types';

/** Declared in TypeScript and defined by `lanes.h`. */
const BUILT_IN_FILE = 'lanes.ts';
/** Computed by ordinary code and handed to the compiler for each variant. */
const VARIANT_FILE = 'constants.ts';

const fileOf = (node: ts.Node): string => basename(node.getSourceFile().fileName);

/** One C++ translation unit: everything that its entry points reach, each thing before its first use. */
export class Unit implements Scope {
  readonly parts: string[] = [];
  private readonly values = new Map<ts.Node, Value>();
  private readonly functions = new Map<ts.Node, Signature | undefined>();
  private readonly records = new Map<ts.Node, RecordType>();
  private readonly names = new Set<string>();

  constructor(private readonly checker: ts.TypeChecker) {}

  valueOf(name: ts.Identifier): Value {
    const declaration = this.declarationOf(name);
    const value = this.values.get(declaration) ?? this.lowerConstant(declaration, name);
    this.values.set(declaration, value);
    return value;
  }

  functionOf(name: ts.Identifier): Signature {
    const node = this.declarationOf(name);
    if (!ts.isFunctionDeclaration(node) || !node.name || !node.body) outsideSubset(name);
    if (this.functions.has(node)) {
      const known = this.functions.get(node);
      if (!known) throw new LoweringError(name, 'kernels cannot recurse');
      return known;
    }
    this.functions.set(node, undefined);
    const builtIn = fileOf(node) === BUILT_IN_FILE;
    const signature = {
      name: builtIn ? node.name.text : this.globalName(node.name.text),
      parameters: node.parameters.map((parameter) => this.typeOf(parameter)),
      result: this.typeOf(node),
    };
    if (!builtIn) this.lowerFunction(node, node.body, signature);
    this.functions.set(node, signature);
    return signature;
  }

  rowsOf(name: ts.Identifier): ts.ObjectLiteralExpression[] | undefined {
    const node = this.declarationOf(name);
    if (!ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const)) return undefined;
    if (!node.initializer || !ts.isArrayLiteralExpression(node.initializer)) return undefined;
    return node.initializer.elements.map((row) =>
      ts.isObjectLiteralExpression(row) ? row : outsideSubset(row),
    );
  }

  typeOf(owner: ts.Node & { type?: ts.TypeNode }): Type {
    const node = owner.type;
    if (!node) throw new LoweringError(owner, 'a type annotation is missing');
    if (node.kind === ts.SyntaxKind.VoidKeyword) return 'void';
    if (node.kind === ts.SyntaxKind.BooleanKeyword) return 'bool';
    if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) outsideSubset(node);
    return NAMED_TYPES[node.typeName.text] ?? this.lowerInterface(this.declarationOf(node.typeName));
  }

  declare(declaration: ts.NamedDeclaration, type: Type, constant?: boolean): string {
    if (!declaration.name || !ts.isIdentifier(declaration.name)) outsideSubset(declaration);
    // The suffix keeps locals clear of C++ keywords, macros and the built-in names.
    const code = `${declaration.name.text}_`;
    this.values.set(declaration, { code, type, constant });
    return code;
  }

  private declarationOf(name: ts.Identifier): ts.Declaration {
    let symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(name.parent)
      : this.checker.getSymbolAtLocation(name);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = this.checker.getAliasedSymbol(symbol);
    return symbol?.declarations?.[0] ?? outsideSubset(name);
  }

  /** Modules may repeat a name; the translation unit may not. */
  private globalName(name: string): string {
    let unique = `k_${name}`;
    for (let n = 2; this.names.has(unique); n++) unique = `k${n}_${name}`;
    this.names.add(unique);
    return unique;
  }

  private lowerConstant(node: ts.Declaration, use: ts.Identifier): Value {
    if (!ts.isVariableDeclaration(node) || !node.initializer) outsideSubset(use);
    const name = node.name.getText();
    if (fileOf(node) === BUILT_IN_FILE) return { code: name, type: this.typeOf(node), constant: true };
    if (fileOf(node) === VARIANT_FILE) {
      const type = this.typeOf(node);
      return { code: `variant::${name}`, type: isArray(type) ? tableOf(type) : type, constant: true };
    }
    const value = lowerExpression(this, node.initializer);
    if (!value.constant || !(node.parent.flags & ts.NodeFlags.Const)) {
      throw new LoweringError(node, `kernels can share only constants, and \`${name}\` is not one`);
    }
    const type = node.type ? this.typeOf(node) : value.type;
    const code = this.globalName(name);
    this.parts.push(`constexpr ${spell(type)} ${code} = ${convert(node, value, type)};`);
    return { code, type, constant: true };
  }

  private lowerInterface(node: ts.Declaration): RecordType {
    const known = this.records.get(node);
    if (known) return known;
    if (!ts.isInterfaceDeclaration(node) || node.heritageClauses) outsideSubset(node);
    const record: RecordType = { name: this.globalName(node.name.text), fields: new Map() };
    for (const member of node.members) {
      if (!ts.isPropertySignature(member) || member.questionToken) outsideSubset(member);
      record.fields.set(member.name.getText(), this.typeOf(member));
    }
    const fields = [...record.fields].map(([name, type]) => `  ${spell(type)} ${name};\n`);
    this.parts.push(`struct ${record.name} {\n${fields.join('')}};`);
    this.records.set(node, record);
    return record;
  }

  private lowerFunction(node: ts.FunctionDeclaration, block: ts.Block, signature: Signature): void {
    const inline = ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'inline');
    const parameters = node.parameters.map((parameter, i) => {
      const type = signature.parameters[i];
      const passed = isRecord(type) || type === 'Heap' ? `const ${spell(type)}&` : spell(type);
      return `${passed} ${this.declare(parameter, type)}`;
    });
    const body = lowerStatement({ scope: this, result: signature.result, inline }, block);
    const head = `${inline ? 'INLINE' : 'static'} ${spell(signature.result)} ${signature.name}`;
    this.parts.push(`${head}(${parameters.join(', ')}) ${body}`);
  }
}
