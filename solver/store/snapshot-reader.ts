import { sum } from '../base/arrays';
import { perAxis } from '../problem/geometry';
import type { LeafMesh } from './frame';
import { allocateLeaves, type Column } from './frame-layout';
import { decodeField, decodeMesh, type FieldValues } from './snapshot-codec';
import { SnapshotFile, type Chunk } from './snapshot-file';
import { DamagedSnapshotError, snapshotPath } from './snapshot-folder';
import type { SnapshotEntry } from './states';

/** Those of a run on several ranks come rank by rank, not level by level. */
export interface SnapshotLeaves extends LeafMesh {
  fields: Record<string, FieldValues>;
}

export interface SnapshotChoice {
  mesh?: boolean;
  /** Of those that the snapshot holds. */
  fields?: string[];
}

function decodeChunk(
  chunk: Chunk,
  held: string[],
  { mesh = false, fields = [] }: SnapshotChoice,
): SnapshotLeaves {
  const { level, index } = allocateLeaves(chunk.cells, {}, mesh);
  if (mesh) decodeMesh(chunk.mesh, { level, index });
  const columns = fields.map((name) => [name, decodeField(chunk.fields[held.indexOf(name)], chunk.cells)]);
  return { level, index, fields: Object.fromEntries(columns) };
}

/**
 * A snapshot a chunk at a time, in little memory. Every chunk is checked, whatever is decoded of it, so a
 * snapshot is sound for all uses or for none.
 */
export function* readSnapshotSlabs(
  directory: string,
  entry: SnapshotEntry,
  want: SnapshotChoice,
): Generator<SnapshotLeaves> {
  const path = snapshotPath(directory, entry.steps);
  let file: SnapshotFile | undefined;
  try {
    file = new SnapshotFile(path);
    if (file.header.time !== entry.time || file.bytes !== entry.bytes)
      throw new Error('it has been replaced since the run was opened');
    for (const chunk of file.chunks()) yield decodeChunk(chunk, entry.fields, want);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new DamagedSnapshotError(path, code === 'ENOENT' ? 'it is missing' : message);
  } finally {
    file?.close();
  }
}

function joined<T extends Column>(parts: T[], Kind: new (length: number) => T): T {
  const whole = new Kind(sum(parts.map(({ length }) => length)));
  let first = 0;
  for (const part of parts) {
    whole.set(part, first);
    first += part.length;
  }
  return whole;
}

export function readSnapshot(directory: string, entry: SnapshotEntry, want: SnapshotChoice): SnapshotLeaves {
  const slabs = [...readSnapshotSlabs(directory, entry, want)];
  const fields = (want.fields ?? []).map((name) => {
    const parts = slabs.map((slab) => slab.fields[name]);
    const isDouble = parts.some((part) => part instanceof Float64Array);
    return [name, joined<FieldValues>(parts, isDouble ? Float64Array : Float32Array)];
  });
  return {
    level: joined(
      slabs.map(({ level }) => level),
      Uint8Array,
    ),
    index: perAxis((axis) =>
      joined(
        slabs.map(({ index }) => index[axis]),
        Int32Array,
      ),
    ),
    fields: Object.fromEntries(fields),
  };
}

/** Checks all of a snapshot, and returns a sentence on its damage if it has any. */
export function damageToSnapshot(directory: string, entry: SnapshotEntry): string | undefined {
  try {
    readSnapshot(directory, entry, {});
    return undefined;
  } catch (error) {
    if (error instanceof DamagedSnapshotError) return error.message;
    throw error;
  }
}
