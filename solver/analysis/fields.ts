import { InputError } from '../errors';
import { conservedNames, primitiveNames } from '../physics/fields';
import type { Physics, Problem } from '../problem/problem';

/** Columns of a frame by name: the primitive and conserved variables, and `level`. */
export type Columns = Record<string, ArrayLike<number>>;

/** Something that can be shown. A run offers the fields whose inputs it has. */
export interface Field {
  name: string;
  /** What follows an underscore is a subscript. */
  symbol: string;
  label: string;
  inputs: string[];
  /** Whether zero is a natural middle, as for a component of a vector. */
  signed?: boolean;
  formula(columns: Columns, physics: Physics): (cell: number) => number;
}

function stored(name: string, symbol: string, label: string): Field {
  return {
    name,
    symbol,
    label,
    inputs: [name],
    formula:
      ({ [name]: column }) =>
      (cell) =>
        column[cell],
  };
}

const componentNames = (vector: string): string[] => [...'xyz'].map((axis) => vector + axis);

function dot(columns: Columns, first: string, second: string): (cell: number) => number {
  const [ax, ay, az] = componentNames(first).map((name) => columns[name]);
  const [bx, by, bz] = componentNames(second).map((name) => columns[name]);
  return (cell) => ax[cell] * bx[cell] + ay[cell] * by[cell] + az[cell] * bz[cell];
}

function vector(letter: string, label: string, magnitude: Pick<Field, 'name' | 'label'>): Field[] {
  return [
    ...[...'xyz'].map((axis) => ({
      ...stored(letter + axis, `${letter}_${axis}`, label),
      signed: true,
    })),
    {
      ...magnitude,
      symbol: `|${letter}|`,
      inputs: componentNames(letter),
      formula(columns) {
        const square = dot(columns, letter, letter);
        return (cell) => Math.sqrt(square(cell));
      },
    },
  ];
}

const lorentz: Field = {
  name: 'lorentz',
  symbol: 'W',
  label: 'Lorentz factor',
  inputs: ['D', 'rho', ...componentNames('v')],
  formula(columns) {
    const { D, rho } = columns;
    const square = dot(columns, 'v', 'v');
    // In single precision 1 - v² loses its digits near light speed, and D/ρ is noisy near rest.
    return (cell) => (square(cell) < 0.5 ? 1 / Math.sqrt(1 - square(cell)) : D[cell] / rho[cell]);
  },
};

const internalEnergy: Field = {
  name: 'internal-energy',
  symbol: 'ε',
  label: 'Specific internal energy',
  inputs: ['rho', 'p'],
  formula:
    ({ rho, p }, { gamma }) =>
    (cell) =>
      p[cell] / ((gamma - 1) * rho[cell]),
};

/** Half the square of the field in the fluid's frame: (B²/W² + (v·B)²)/2. */
const magneticPressure: Field = {
  name: 'magnetic-pressure',
  symbol: 'p_m',
  label: 'Magnetic pressure',
  inputs: [...componentNames('v'), ...componentNames('B')],
  formula(columns) {
    const [vv, vB, BB] = [dot(columns, 'v', 'v'), dot(columns, 'v', 'B'), dot(columns, 'B', 'B')];
    return (cell) => (BB(cell) * (1 - vv(cell)) + vB(cell) ** 2) / 2;
  },
};

export const fields: Field[] = [
  stored('rho', 'ρ', 'Rest-mass density'),
  stored('p', 'p', 'Pressure'),
  ...vector('v', 'Velocity', { name: 'speed', label: 'Speed' }),
  lorentz,
  internalEnergy,
  stored('tracer', 'X', 'Tracer'),
  ...vector('B', 'Magnetic field', { name: 'B', label: 'Magnetic field strength' }),
  magneticPressure,
  stored('D', 'D', 'Lab-frame density'),
  ...vector('S', 'Momentum density', { name: 'S', label: 'Momentum density' }),
  stored('U', 'U', 'Energy density'),
  stored('level', 'ℓ', 'Refinement level'),
];

export function fieldsOf(problem: Pick<Problem, 'physics' | 'initial'>): Field[] {
  const columns = new Set([...conservedNames(problem), ...primitiveNames(problem), 'level']);
  return fields.filter(({ inputs }) => inputs.every((name) => columns.has(name)));
}

export function fieldNamed(name: string): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (!field) throw new InputError(`There is no field called "${name}".`);
  return field;
}

export function evaluateField(field: Field, columns: Columns, physics: Physics): Float32Array {
  const first = columns[field.inputs[0]];
  if (field.inputs[0] === field.name) return first instanceof Float32Array ? first : new Float32Array(first);
  const valueAt = field.formula(columns, physics);
  const values = new Float32Array(first.length);
  for (let cell = 0; cell < values.length; cell++) values[cell] = valueAt(cell);
  return values;
}
