import { cellCentre, cellWidths } from '../problem/geometry';
import type { Run } from '../store/run-folder';
import { readSnapshot } from '../store/snapshot-reader';
import type { SnapshotEntry } from '../store/states';
import type { Frame } from './frame';
import { heldLeaves, type LeafSource } from './leaf-source';

/** Decodes only what is asked for. */
export function snapshotLeaves({ directory }: Run, entry: SnapshotEntry): LeafSource {
  return {
    ...heldLeaves(async () => ({
      ...readSnapshot(directory, entry, { mesh: true }),
      conserved: {},
      primitive: {},
    })),
    columns: async (names) =>
      readSnapshot(directory, entry, { fields: entry.fields.filter((name) => names.includes(name)) }).fields,
  };
}

/** Where a leaf is, under the names of an export, and the fields that the snapshot holds there. */
export async function snapshotCell(
  frame: Frame,
  { fields }: SnapshotEntry,
  leaf: number,
): Promise<Record<string, number>> {
  const { domain, amr } = frame.problem;
  const { level, index } = (await frame.tree()).mesh;
  const cell: Record<string, number> = { level: level[leaf] };
  cellWidths({ ...domain, factor: amr.factor }, level[leaf]).forEach((width, axis) => {
    cell['xyz'[axis]] = cellCentre(domain, axis, index[axis][leaf], width);
    cell[`d${'xyz'[axis]}`] = width;
  });
  for (const name of fields) cell[name] = (await frame.field(name)).values[leaf];
  return cell;
}
