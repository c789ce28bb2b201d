import { exportedColumns, exportedNames, GEOMETRY } from '../analysis/cell-columns';
import type { CellTree } from '../analysis/tree';
import type { Values } from '../analysis/values';
import { conservedNames } from '../problem/variables';
import type { LeafMesh } from '../store/frame';
import { readFrameSlabs } from '../store/frame-file';
import { addedFields } from './added-fields';
import type { Task } from './task';

export function columnNames({ problem, options }: Task): string[] {
  return [...exportedNames(problem), ...addedFields(problem, options.add).keys()];
}

export interface Slab {
  mesh: LeafMesh;
  /** In the order of `columnNames`. */
  columns: ArrayLike<number>[];
}

/** The frame's leaves a slab at a time. Reading them counts as `share` of the task. */
export async function* cellSlabs(task: Task, share = 1): AsyncGenerator<Slab> {
  const { run, problem, frame, options, analysis } = task;
  const added: Values[] = [];
  for (const field of addedFields(problem, options.add).values()) {
    added.push((await analysis.field(field)).values);
    await task.advance(0);
  }
  let first = 0;
  for await (const leaves of readFrameSlabs(run, frame.index, { conserved: conservedNames(problem) })) {
    const usual = exportedColumns(problem, leaves);
    const end = first + leaves.level.length;
    const columns = [
      ...exportedNames(problem).map((name) => usual[name]),
      ...added.map((values) => values.subarray(first, end)),
    ];
    yield { mesh: leaves, columns };
    first = end;
    await task.advance((share * end) / frame.cells);
  }
}

export interface CellTable {
  tree: CellTree;
  /** A value for each leaf. The geometry is left to the tree. */
  fields: Map<string, Float64Array>;
}

/** The whole frame at once, for formats that do not list the cells in the frame's order. */
export async function cellTable(task: Task, share: number): Promise<CellTable> {
  const tree = await task.analysis.tree();
  const names = columnNames(task);
  const fields = new Map(
    names.slice(GEOMETRY.length).map((name) => [name, new Float64Array(task.frame.cells)]),
  );
  let first = 0;
  for await (const { mesh, columns } of cellSlabs(task, share)) {
    names.forEach((name, at) => fields.get(name)?.set(columns[at], first));
    first += mesh.level.length;
  }
  return { tree, fields };
}

/** A field's mean over a node of the tree, refined or not, in double precision. */
export function meanOver(tree: CellTree, field: Float64Array, node: number): number {
  const entry = tree.nodes[node];
  if (entry < 0) return field[~entry];
  const siblings = tree.split[0] * tree.split[1] * tree.split[2];
  let sum = 0;
  for (let child = entry; child < entry + siblings; child++) sum += meanOver(tree, field, child);
  return sum / siblings;
}

/** The position of a face. Faces that coincide get the same number, whatever their levels. */
export function faceAt({ grid }: CellTree, axis: number, index: number, count: number): number {
  return index === count
    ? grid.max[axis]
    : grid.min[axis] + (grid.max[axis] - grid.min[axis]) * (index / count);
}
