import type { LeafMesh, Leaves } from './frame';
import { allocateLeaves } from './frame-layout';
import { decodeField, decodeMesh } from './snapshot-codec';
import { SnapshotFile, type Chunk } from './snapshot-file';
import { DamagedSnapshotError, snapshotPath } from './snapshot-folder';
import type { SnapshotEntry } from './states';

export interface SnapshotChoice {
  mesh?: boolean;
  /** Of those that the snapshot holds. */
  fields?: string[];
}

function decodeInto(leaves: Leaves, first: number, chunk: Chunk, held: string[]): void {
  const end = first + chunk.cells;
  if (leaves.level.length > 0) {
    const index = leaves.index.map((column) => column.subarray(first, end)) as LeafMesh['index'];
    decodeMesh(chunk.mesh, { level: leaves.level.subarray(first, end), index });
  }
  for (const [name, column] of Object.entries(leaves.primitive))
    decodeField(chunk.fields[held.indexOf(name)], column.subarray(first, end));
}

/** Every chunk is checked, whatever is decoded of it, so a snapshot is sound for all uses or for none. */
function* decoded<T>(directory: string, entry: SnapshotEntry, decode: (chunk: Chunk) => T): Generator<T> {
  const path = snapshotPath(directory, entry.steps);
  let file: SnapshotFile | undefined;
  try {
    file = new SnapshotFile(path);
    if (file.header.time !== entry.time || file.bytes !== entry.bytes)
      throw new Error('it has been replaced since the run was opened');
    for (const chunk of file.chunks()) yield decode(chunk);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new DamagedSnapshotError(path, code === 'ENOENT' ? 'it is missing' : message);
  } finally {
    file?.close();
  }
}

/** Its fields come as `primitive`. The leaves of a run on several ranks come rank by rank, not level by level. */
export function readSnapshot(
  directory: string,
  entry: SnapshotEntry,
  { mesh = false, fields }: SnapshotChoice,
): Leaves {
  const leaves = allocateLeaves(entry.cells, { primitive: fields }, mesh);
  let first = 0;
  const fill = (chunk: Chunk): number => {
    decodeInto(leaves, first, chunk, entry.fields);
    return chunk.cells;
  };
  for (const cells of decoded(directory, entry, fill)) first += cells;
  return leaves;
}

/** All of a snapshot, a chunk at a time and so in little memory. */
export function readSnapshotSlabs(directory: string, entry: SnapshotEntry): Generator<Leaves> {
  return decoded(directory, entry, (chunk) => {
    const leaves = allocateLeaves(chunk.cells, { primitive: entry.fields });
    decodeInto(leaves, 0, chunk, entry.fields);
    return leaves;
  });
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
