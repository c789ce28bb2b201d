import { evaluateField, fieldNamed } from '../analysis/fields';
import type { Physics } from '../problem/problem';
import type { Leaves } from '../store/frame';
import { encodeChunk } from '../store/snapshot-file';

/** Evaluates the named fields on some leaves, and encodes them as the chunks of a snapshot. */
export function snapshotChunks(slabs: Iterable<Leaves>, fields: string[], physics: Physics): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (const leaves of slabs) {
    const { level, fallback = [], conserved, primitive } = leaves;
    if (level.length === 0) continue;
    const columns = { ...conserved, ...primitive, level, fallback };
    const values = fields.map((name) => new Float32Array(evaluateField(fieldNamed(name), columns, physics)));
    chunks.push(encodeChunk(leaves, values));
  }
  return Buffer.concat(chunks);
}
