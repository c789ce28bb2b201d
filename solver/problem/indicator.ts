/** The refinement indicators that are expressions. The kernels know the plain fields by themselves. */
import { MOST_FORMULAS } from '../kernels/core/choices';
import { constantsOfProblem } from './constants';
import { SettingError } from './fault';
import type { Columns, Field } from './field';
import { fieldsOf, identifierOf } from './fields';
import type { Problem } from './problem';
import { BLOCK, Program, type Definition, type Derivation, type Value } from './program';
import { conservedNames, primitiveNames } from './variables';

export const PLAIN_INDICATORS = 'D Sx Sy Sz U Bx By Bz rho vx vy vz p tracer'.split(' ');

const PATH = ['amr', 'indicator'];

export const formulasOf = ({ amr }: Problem): string[] =>
  amr.indicator.filter((text) => !PLAIN_INDICATORS.includes(text));

/** Whether a field follows from a cell's own state. The indicator takes differences itself, so it offers no others. */
function isDerived({ name, inputs, differentiates }: Field, state: Columns): boolean {
  return !differentiates && !(name in state) && inputs.every((input) => input in state);
}

function derivationOf(field: Field, state: Columns, { physics }: Problem): Derivation {
  const valueAt = field.formula(state, physics, () => {
    throw new Error(`${field.name} needs the mesh.`);
  });
  return {
    loop(count, out) {
      for (let point = 0; point < count; point++) out[point] = valueAt(point);
    },
  };
}

export interface IndicatorProgram {
  program: Program;
  /** The columns that it reads the position and the state from. */
  inputs: Record<string, Float64Array>;
  formulas: Float64Array[];
}

/** A field hides a parameter of the same name. */
export function indicatorProgram(problem: Problem): IndicatorProgram {
  const texts = formulasOf(problem);
  if (texts.length > MOST_FORMULAS)
    throw new SettingError(PATH, `it may hold ${MOST_FORMULAS} expressions at most.`);
  const names = ['x', 'y', 'z', ...conservedNames(problem), ...primitiveNames(problem)];
  const inputs = Object.fromEntries(names.map((name) => [name, new Float64Array(BLOCK)]));
  const definitions = new Map<string, Definition | Derivation>([
    ['r', { path: PATH, text: 'sqrt(x*x + y*y + z*z)' }],
  ]);
  for (const field of fieldsOf(problem).filter((field) => isDerived(field, inputs)))
    definitions.set(identifierOf(field.name), derivationOf(field, inputs, problem));
  const constants = Object.entries(constantsOfProblem(problem)).filter(([name]) => !definitions.has(name));
  const program = new Program(new Map<string, Value>([...constants, ...Object.entries(inputs)]), definitions);
  const formulas = texts.map((text) => {
    const value = program.compile({ path: PATH, text });
    if (typeof value === 'number')
      throw new SettingError(PATH, `"${text}" is a constant, so it would refine nothing.`);
    return value;
  });
  return { program, inputs, formulas };
}
