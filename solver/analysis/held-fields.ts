/** What a snapshot stores of the fields that it is asked for, and what can be worked out from that. */
import { InputError } from '../base/errors';
import { formatReal } from '../base/numbers';
import type { Field } from '../problem/field';
import type { Problem } from '../problem/problem';
import { snapshotFieldsOf } from '../problem/snapshot-fields';
import type { SnapshotEntry } from '../store/states';
import { fieldNamed } from './fields';

/** A field with gradients is stored as its inputs, since a cell's neighbours may be on another rank. */
export function storedFieldsOf(problem: Problem): string[] {
  const names = snapshotFieldsOf(problem).flatMap((name) => {
    const { differentiates, inputs } = fieldNamed(name);
    return differentiates ? inputs : [name];
  });
  return [...new Set(names)];
}

/** Whether a named field is among those held, or follows from them and the mesh. */
export function followsFrom(held: string[], name: string): boolean {
  return (
    held.includes(name) || fieldNamed(name).inputs.every((input) => input === 'level' || held.includes(input))
  );
}

/** "rho, p and tracer" */
export function listOf(names: string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}

/** How a field is had from a snapshot: as a column of its own, or by its formula. It throws if neither will do. */
export function fieldIn({ time, fields }: SnapshotEntry, name: string): Field {
  const field = fieldNamed(name);
  if (fields.includes(name)) return { ...field, inputs: [name] };
  if (followsFrom(fields, name)) return field;
  throw new InputError(
    `The snapshot at t = ${formatReal(time)} has no ${name}: it holds only ${listOf(fields)}. ` +
      'Frames have every field, and output.fields chooses those of snapshots.',
  );
}
