/** A field's caption, and its value in each cell of a frame. */
import { InputError } from '../base/errors';
import type { Columns, Field } from '../problem/field';
import { fields } from '../problem/fields';
import type { Physics } from '../problem/problem';
import { gradientOf } from './gradient';
import type { CellTree } from './tree';
import { filledValues, type Values } from './values';

/** A name that begins with = is the user's own expression. */
export function expressionOf(name: string): string | undefined {
  return name.startsWith('=') ? name.slice(1) : undefined;
}

export type FieldCaption = Pick<Field, 'name' | 'symbol' | 'label' | 'signed'>;

/** How a field or an expression is presented. */
export function captionOf(name: string): FieldCaption {
  const text = expressionOf(name);
  return text === undefined ? fieldNamed(name) : { name, symbol: '', label: text };
}

export function fieldNamed(name: string): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (!field) throw new InputError(`There is no field called "${name}".`);
  return field;
}

export function evaluateField(field: Field, columns: Columns, physics: Physics, tree?: CellTree): Values {
  const first = columns[field.inputs[0]];
  if (field.inputs[0] === field.name)
    return first instanceof Float32Array ? first : filledValues(first.length, (values) => values.set(first));
  const valueAt = field.formula(columns, physics, (input) => {
    if (!tree) throw new Error(`${field.name} needs the mesh.`);
    return gradientOf(tree, columns[input]);
  });
  return filledValues(first.length, (values) => {
    for (let cell = 0; cell < values.length; cell++) values[cell] = valueAt(cell);
  });
}
