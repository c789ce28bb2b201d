import type { Field } from './field';
import { perAxis, planeAxes } from './geometry';

const velocity = ['vx', 'vy', 'vz'];

export const schlieren: Field = {
  name: 'schlieren',
  symbol: '|∇ρ|/ρ',
  label: 'Schlieren',
  inputs: ['rho'],
  differentiates: true,
  formula({ rho }, _, gradient) {
    const [x, y, z] = gradient('rho');
    return (cell) => Math.sqrt(x[cell] ** 2 + y[cell] ** 2 + z[cell] ** 2) / rho[cell];
  },
};

const components = perAxis((axis): Field => {
  const [across, up] = planeAxes(axis);
  return {
    name: `vorticity-${'xyz'[axis]}`,
    symbol: `ω_${'xyz'[axis]}`,
    label: 'Vorticity',
    inputs: [velocity[across], velocity[up]],
    signed: true,
    differentiates: true,
    formula(_, __, gradient) {
      const [plus, minus] = [gradient(velocity[up])[across], gradient(velocity[across])[up]];
      return (cell) => plus[cell] - minus[cell];
    },
  };
});

/** The curl of the three-velocity. */
export const vorticities: Field[] = [
  ...components,
  {
    name: 'vorticity',
    symbol: '|ω|',
    label: 'Vorticity magnitude',
    inputs: velocity,
    differentiates: true,
    formula(columns, physics, gradient) {
      const known = Object.fromEntries(velocity.map((name) => [name, gradient(name)]));
      const [x, y, z] = components.map(({ formula }) => formula(columns, physics, (name) => known[name]));
      return (cell) => Math.sqrt(x(cell) ** 2 + y(cell) ** 2 + z(cell) ** 2);
    },
  },
];

export const divergenceOfB: Field = {
  name: 'div-B',
  symbol: '∇·B',
  label: 'Divergence of B',
  inputs: ['Bx', 'By', 'Bz'],
  signed: true,
  differentiates: true,
  formula(_, __, gradient) {
    const [x, y, z] = perAxis((axis) => gradient(`B${'xyz'[axis]}`)[axis]);
    return (cell) => x[cell] + y[cell] + z[cell];
  },
};
