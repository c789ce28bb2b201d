/** A snapshot holds only some fields. Whatever needs another is shown from the frames alone. */
import { expressionOf } from '../../solver/analysis/fields';
import { followsFrom, listOf } from '../../solver/analysis/held-fields';
import type { Query } from '../../solver/analysis/queries';
import { fields as allFields, identifierOf } from '../../solver/problem/fields';
import type { Domain } from '../../solver/problem/problem';
import type { SnapshotEntry } from '../../solver/store/states';
import { withStates } from './frames';
import type { ShownRun } from './shown-run';

/** A field's own name, or those of the fields in an expression. */
export function namedFieldsIn(field: string): string[] {
  const text = expressionOf(field);
  if (text === undefined) return [field];
  const words: string[] = text.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  return allFields.map(({ name }) => name).filter((name) => words.includes(identifierOf(name)));
}

export function fieldsAskedBy(queries: Query[], { dimensions }: Domain): string[] {
  const asked = queries.flatMap((query) => [
    ...('field' in query ? [query.field] : []),
    ...('paint' in query && query.paint ? [query.paint] : []),
    ...('vector' in query ? [...'xyz'].slice(0, dimensions).map((axis) => query.vector + axis) : []),
    ...(query.kind === 'interface' ? ['tracer'] : []),
  ]);
  return [...new Set(asked.flatMap(namedFieldsIn))];
}

function lackedBy({ fields: held }: SnapshotEntry, fields: string[]): string[] {
  return fields.filter((name) => !followsFrom(held, name));
}

/** The run without the snapshots that lack one of the named fields. It is the same object if none does. */
export function withSnapshotsOf(run: ShownRun, fields: string[]): ShownRun {
  const snapshots = run.snapshots.filter((snapshot) => lackedBy(snapshot, fields).length === 0);
  return snapshots.length === run.snapshots.length ? run : withStates(run, { snapshots });
}

/** What to tell the user, if that leaves some out. */
export function noteOnLacking(run: ShownRun, fields: string[]): string | undefined {
  const left = run.snapshots.filter((snapshot) => lackedBy(snapshot, fields).length > 0);
  if (left.length === 0) return undefined;
  const [lacked, held] = [listOf(lackedBy(left[0], fields)), listOf(left[0].fields)];
  return left.length === run.snapshots.length
    ? `The snapshots hold ${held} but not ${lacked}, so only frames are shown.`
    : `Some snapshots hold ${held} but not ${lacked}, and are left out.`;
}
