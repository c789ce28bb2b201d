/** Every field by name, for the viewer, exports, expressions and the refinement indicator alike. */
import { divergenceOfB, schlieren, vorticities } from './differential-fields';
import type { Field } from './field';
import {
  lorentz,
  mach,
  magneticPressure,
  plasmaBeta,
  specificEnergy,
  stored,
  temperature,
  vector,
} from './pointwise-fields';
import type { Problem } from './problem';
import { conservedNames, primitiveNames } from './variables';

export const fields: Field[] = [
  stored('rho', 'ρ', 'Rest-mass density'),
  stored('p', 'p', 'Pressure'),
  ...vector('v', 'Velocity', { name: 'speed', label: 'Speed' }),
  lorentz,
  mach,
  specificEnergy,
  temperature,
  stored('tracer', 'X', 'Tracer'),
  schlieren,
  ...vorticities,
  ...vector('B', 'Magnetic field', { name: 'B', label: 'Magnetic field strength' }),
  magneticPressure,
  plasmaBeta,
  divergenceOfB,
  stored('D', 'D', 'Lab-frame density'),
  ...vector('S', 'Momentum density', { name: 'S', label: 'Momentum density' }),
  stored('U', 'U', 'Energy density'),
  stored('level', 'ℓ', 'Refinement level'),
  stored('fallback', 'F', 'First order (1), floored (2)'),
];

export function fieldsOf(problem: Pick<Problem, 'physics' | 'initial'>): Field[] {
  const columns = new Set([...conservedNames(problem), ...primitiveNames(problem), 'level', 'fallback']);
  return fields.filter(({ inputs }) => inputs.every((name) => columns.has(name)));
}

/** What an expression calls a field. A hyphen would be a minus. */
export function identifierOf(name: string): string {
  return name.replaceAll('-', '_');
}
