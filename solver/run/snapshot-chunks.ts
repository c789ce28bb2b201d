import { evaluateField, fieldNamed } from '../analysis/fields';
import { fitsSingle, largestOf } from '../analysis/values';
import { recoverColumns } from '../backend/recover-columns';
import type { Problem } from '../problem/problem';
import type { Leaves } from '../store/frame';
import { encodeChunk } from '../store/snapshot-file';

/** Evaluates the named fields on some leaves, and encodes them as the chunks of a snapshot. */
export function snapshotChunks(slabs: Iterable<Leaves>, fields: string[], problem: Problem): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (const leaves of slabs) {
    const { level, fallback = [], conserved, primitive } = leaves;
    if (level.length === 0) continue;
    // In extreme units the solver's single-precision copy has overflowed, or lost its digits.
    const isCopySound = [primitive.rho, primitive.p].every((column) => fitsSingle(largestOf(column)));
    const columns = {
      ...conserved,
      ...(isCopySound ? primitive : recoverColumns(problem, conserved)),
      level,
      fallback,
    };
    const values = fields.map((name) => evaluateField(fieldNamed(name), columns, problem.physics));
    chunks.push(encodeChunk(leaves, values));
  }
  return Buffer.concat(chunks);
}
