import { relative } from 'node:path';
import ts from 'typescript';

/** The types of the kernel subset. TypeScript sees only `number`, so the translator tracks them itself. */
export type Primitive = 'Int' | 'Scalar' | 'Real' | 'bool' | 'Mask' | 'Heap' | 'void';
export interface ArrayType {
  element: Primitive;
  /** The element as C++ stores it. */
  storage: string;
}
export interface RecordType {
  name: string;
  fields: Map<string, Type>;
}
export type Type = Primitive | ArrayType | RecordType;

/** A translated expression. A constant one is known when the C++ is compiled. */
export interface Value {
  code: string;
  type: Type;
  constant?: boolean;
}

/** An array that the compiler is given as a constant. */
export const tableOf = ({ element }: ArrayType): ArrayType => ({ element, storage: `const ${element}` });

export const NAMED_TYPES: Record<string, Type | undefined> = {
  Int: 'Int',
  Scalar: 'Scalar',
  Real: 'Real',
  Mask: 'Mask',
  Heap: 'Heap',
  Ints: { element: 'Int', storage: 'Int' },
  Scalars: { element: 'Scalar', storage: 'Scalar' },
  Reals: { element: 'Real', storage: 'Real' },
  Float64Array: { element: 'Scalar', storage: 'double' },
  Int32Array: { element: 'Int', storage: 'std::int32_t' },
  Uint16Array: { element: 'Int', storage: 'std::uint16_t' },
  Uint8Array: { element: 'Int', storage: 'std::uint8_t' },
};

export const isArray = (type: Type): type is ArrayType => typeof type === 'object' && 'element' in type;
export const isRecord = (type: Type): type is RecordType => typeof type === 'object' && 'fields' in type;

export function spell(type: Type): string {
  if (isArray(type)) return `${type.storage}*`;
  return isRecord(type) ? type.name : type;
}

export class LoweringError extends Error {
  constructor(node: ts.Node, reason: string) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    super(`${relative(process.cwd(), file.fileName)}:${line + 1}: ${reason}`);
  }
}

export function outsideSubset(node: ts.Node): never {
  throw new LoweringError(node, `\`${node.getText().split('\n')[0]}\` is outside the kernel subset`);
}

const WIDENINGS: Primitive[][] = [
  ['Int', 'Scalar', 'Real'],
  ['bool', 'Mask'],
];

/** The narrowest type that holds both. */
export function wider(node: ts.Node, a: Type, b: Type): Type {
  if (a === b) return a;
  for (const chain of WIDENINGS) {
    const ranks = [a, b].map((type) => chain.indexOf(type as Primitive));
    if (!ranks.includes(-1)) return chain[Math.max(...ranks)];
  }
  throw new LoweringError(node, `${spell(a)} and ${spell(b)} do not mix`);
}

/** The value's code as the given type. Narrowing, such as a per-lane value used as an index, is an error. */
export function convert(node: ts.Node, value: Value, type: Type): string {
  if (value.type === type) return value.code;
  if (wider(node, value.type, type) !== type) {
    throw new LoweringError(node, `found ${spell(value.type)} where ${spell(type)} is needed`);
  }
  return `${type === 'Real' ? 'splat' : type === 'Mask' ? 'everyLane' : 'Scalar'}(${value.code})`;
}
