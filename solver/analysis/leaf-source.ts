import type { Columns } from '../problem/field';
import { recoverColumns } from '../backend/recover-columns';
import { conservedNames, primitiveNames } from '../problem/variables';
import type { LeafMesh, Leaves } from '../store/frame';
import { readCell, readColumns, readFrame } from '../store/frame-file';
import type { Run } from '../store/run-folder';
import { largestOf } from './values';

/** Where the leaves of a frame come from. */
export interface LeafSource {
  mesh(): Promise<LeafMesh>;
  /** At least those of the named columns that the frame stores, apart from the mesh. */
  columns(names: string[]): Promise<Columns>;
  /** One leaf with its conserved variables. */
  cell(leaf: number): Promise<Leaves>;
}

function byName({ conserved, primitive, fallback }: Omit<Leaves, keyof LeafMesh>): Columns {
  return { ...conserved, ...primitive, ...(fallback && { fallback }) };
}

/** Below this single precision begins to lose digits. */
const LEAST_NORMAL = 2 ** -126;

/** Whether a density or a pressure was too large or too small for the single precision in which it is stored. */
function isSpoilt(column?: ArrayLike<number>): boolean {
  const largest = column ? largestOf(column) : 1;
  return largest === Infinity || largest < LEAST_NORMAL;
}

/** Reads from disk only what is asked for. */
export function storedLeaves(run: Run, index: number): LeafSource {
  const [conserved, primitive] = [conservedNames(run.problem), primitiveNames(run.problem)];
  return {
    mesh: () => readFrame(run, index, {}),
    async columns(names) {
      const among = (stored: string[]): string[] => stored.filter((name) => names.includes(name));
      const want = {
        conserved: among(conserved),
        primitive: among(primitive),
        fallback: names.includes('fallback'),
      };
      const columns = byName(await readColumns(run, index, want));
      if (!isSpoilt(columns.rho) && !isSpoilt(columns.p)) return columns;
      const state = await readColumns(run, index, { conserved });
      return { ...columns, ...recoverColumns(run.problem, state.conserved) };
    },
    cell: (leaf) => readCell(run, index, { conserved }, leaf),
  };
}

/** Takes everything from leaves in memory. */
export function heldLeaves(leaves: () => Promise<Leaves>): LeafSource {
  return {
    mesh: leaves,
    columns: async () => byName(await leaves()),
    async cell(leaf) {
      const { level, index, conserved } = await leaves();
      return {
        level: level.slice(leaf, leaf + 1),
        index: index.map((column) => column.slice(leaf, leaf + 1)) as Leaves['index'],
        conserved: Object.fromEntries(
          Object.entries(conserved).map(([name, column]) => [name, column.slice(leaf, leaf + 1)]),
        ),
        primitive: {},
      };
    },
  };
}
