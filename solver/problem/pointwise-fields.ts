/** The fields that follow from a cell's own state. */
import type { Columns, Field } from './field';
import { thermodynamicsOf } from './thermodynamics';

export function stored(name: string, symbol: string, label: string): Field {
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

export function vector(letter: string, label: string, magnitude: Pick<Field, 'name' | 'label'>): Field[] {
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

export const lorentz: Field = {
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

export const specificEnergy: Field = {
  name: 'internal-energy',
  symbol: 'ε',
  label: 'Specific internal energy',
  inputs: ['rho', 'p'],
  formula({ rho, p }, physics) {
    const { internalEnergy } = thermodynamicsOf(physics);
    return (cell) => internalEnergy(rho[cell], p[cell]);
  },
};

/** Half the square of the field in the fluid's frame: (B²/W² + (v·B)²)/2. */
export const magneticPressure: Field = {
  name: 'magnetic-pressure',
  symbol: 'p_m',
  label: 'Magnetic pressure',
  inputs: [...componentNames('v'), ...componentNames('B')],
  formula(columns) {
    const [vv, vB, BB] = [dot(columns, 'v', 'v'), dot(columns, 'v', 'B'), dot(columns, 'B', 'B')];
    return (cell) => (BB(cell) * (1 - vv(cell)) + vB(cell) ** 2) / 2;
  },
};

/** In units of the particles' rest energy. */
export const temperature: Field = {
  name: 'temperature',
  symbol: 'T',
  label: 'Temperature',
  inputs: ['rho', 'p'],
  formula:
    ({ rho, p }) =>
    (cell) =>
      p[cell] / rho[cell],
};

/** The relativistic Mach number, W v / (W_s c_s). */
export const mach: Field = {
  name: 'mach',
  symbol: 'M',
  label: 'Mach number',
  inputs: [...lorentz.inputs, 'p'],
  formula(columns, physics, gradient) {
    const { rho, p } = columns;
    const { soundSpeedSquared } = thermodynamicsOf(physics);
    const [square, factor] = [dot(columns, 'v', 'v'), lorentz.formula(columns, physics, gradient)];
    return (cell) => {
      const soundSquare = soundSpeedSquared(rho[cell], p[cell]);
      return factor(cell) * Math.sqrt((square(cell) * (1 - soundSquare)) / soundSquare);
    };
  },
};

export const plasmaBeta: Field = {
  name: 'beta',
  symbol: 'β',
  label: 'Plasma beta',
  inputs: ['p', ...magneticPressure.inputs],
  formula(columns, physics, gradient) {
    const magnetic = magneticPressure.formula(columns, physics, gradient);
    return (cell) => columns.p[cell] / magnetic(cell);
  },
};
