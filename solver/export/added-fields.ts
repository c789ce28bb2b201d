import { exportedNames } from '../analysis/cell-columns';
import { checkField } from '../analysis/expression';
import { InputError } from '../base/errors';
import { fieldsOf } from '../problem/fields';
import type { Problem } from '../problem/problem';
import { suggest } from '../problem/suggest';

/** Throws unless a run of the problem has the field, or can work out the `=expression`. */
export function assertField(field: string, problem: Problem): void {
  const known = fieldsOf(problem).map(({ name }) => name);
  if (field.startsWith('=') || known.includes(field)) return checkField(field, problem);
  throw new InputError(
    `The run has no field "${field}". ${suggest(field, known)} An expression begins with =.`,
  );
}

/** The fields that the user adds to the usual ones, by the name of their column. */
export function addedFields(problem: Problem, written: string[] = []): Map<string, string> {
  const usual = exportedNames(problem);
  const added = new Map<string, string>();
  for (const text of written.map((each) => each.trim().replace(/\s+/g, ' '))) {
    const [, name = text, field = text] = /^(\p{L}[\p{L}\d_]*) ?(=[^=].*)$/u.exec(text) ?? [];
    if (usual.includes(text)) continue;
    if (usual.includes(name) || (added.get(name) ?? field) !== field)
      throw new InputError(`The export already has a column "${name}". Choose another name.`);
    assertField(field, problem);
    added.set(name, field);
  }
  return added;
}
