/** Between the tiles and the flat list of leaves that a frame holds. */
import { FELL_TO_FLOOR, SURVEYED_SHIFT } from '../kernels/mesh/fallbacks';
import { conservedNames, primitiveNames } from '../problem/variables';
import type { LeafMesh, Leaves } from '../store/frame';
import type { Engine } from './passes';
import { makePlans, rebuild } from './regrid';
import type { KernelContext } from './tasks/kernel-context';

const columnsOf = <Column>(names: string[], make: (name: string) => Column): Record<string, Column> =>
  Object.fromEntries(names.map((name) => [name, make(name)]));

/** The surveyed leaves of the given tiles, in chunks of at most `room` that share their memory. */
export function* surveyedLeaves(
  context: KernelContext,
  tiles: Iterable<number>,
  room: number,
): Generator<Leaves> {
  const { args, kernels, problem } = context;
  const { CELLS, LEVEL, ORIGIN, headerOf, localIndex, fallbackFlagsOf } = kernels.tile;
  const [conservedList, primitiveList] = [conservedNames(problem), primitiveNames(problem)];
  const level = new Uint8Array(room);
  const fallback = new Uint8Array(room);
  const index = [0, 1, 2].map(() => new Int32Array(room));
  const conserved = columnsOf(conservedList, () => new Float64Array(room));
  const primitive = columnsOf(primitiveList, () => new Float32Array(room));
  let count = 0;
  const chunk = (): Leaves => ({
    level: level.subarray(0, count),
    fallback: fallback.subarray(0, count),
    index: index.map((column) => column.subarray(0, count)) as Leaves['index'],
    conserved: columnsOf(conservedList, (name) => conserved[name].subarray(0, count)),
    primitive: columnsOf(primitiveList, (name) => primitive[name].subarray(0, count)),
  });

  const describe = context.task('describeTile');
  const described = kernels.scratch.scratchColumns(args);
  for (const tile of tiles) {
    const header = headerOf(args.heap, tile);
    const { leaves, capacity, cells, backup } = kernels.plan.planOf(args, tile);
    if (count + leaves > room) {
      yield chunk();
      count = 0;
    }
    describe(tile, 0, 0);
    level.fill(header[LEVEL], count, count + leaves);
    const flags = fallbackFlagsOf(args.heap, tile);
    for (let n = 0; n < leaves; n++)
      fallback[count + n] = Math.min(flags[cells[n]] >> SURVEYED_SHIFT, FELL_TO_FLOOR);
    for (const [axis, column] of index.entries()) {
      for (let n = 0; n < leaves; n++) column[count + n] = header[ORIGIN + axis] + localIndex(cells[n], axis);
    }
    for (const [v, name] of conservedList.entries()) {
      conserved[name].set(backup.subarray(v * capacity, v * capacity + leaves), count);
    }
    for (const [v, name] of primitiveList.entries()) {
      primitive[name].set(described.subarray(v * CELLS, v * CELLS + leaves), count);
    }
    count += leaves;
  }
  yield chunk();
}

const DAMAGED = 'The frame does not hold a whole, properly nested mesh for this problem.';

type CellFinder<Views> = (level: number, x: number, y: number, z: number) => [Views, number];

/** Finds cells by their index. Neighbours in a frame mostly share a tile, so it remembers the last. */
function cellFinder<Views>({ context, kernels }: Engine, open: (tile: number) => Views): CellFinder<Views> {
  const { TILE } = kernels.tile;
  let last: { level: number; x: number; y: number; z: number; views: Views } | undefined;
  return (level: number, x: number, y: number, z: number): [Views, number] => {
    if (last?.level !== level || ((x ^ last.x) | (y ^ last.y) | (z ^ last.z)) >>> 0 >= TILE) {
      const tile =
        level < context.args.directory.length / 2
          ? kernels.lookup.tileAt(context.args, level, { x, y, z })
          : 0;
      if (tile === kernels.lookup.NO_TILE) throw new Error(DAMAGED);
      last = { level, x, y, z, views: open(tile) };
    }
    return [last.views, kernels.lookup.cellAt({ x, y, z })];
  };
}

/** By level, the indices of its mothers in threes. Each is found once, through her first child. */
function mothersOf({ level, index }: LeafMesh, levels: number, factor: number): number[][] {
  const mothers = Array.from({ length: levels }, (): number[] => []);
  for (let n = 0; n < level.length; n++) {
    let [x, y, z] = [index[0][n], index[1][n], index[2][n]];
    for (
      let above = level[n] - 1;
      above >= 0 && x % factor === 0 && y % factor === 0 && z % factor === 0;
      above--
    ) {
      [x, y, z] = [x / factor, y / factor, z / factor];
      mothers[above]?.push(x, y, z);
    }
  }
  return mothers;
}

/** Rebuilds the mesh of a frame and sets its leaves. Their order in the frame does not matter. */
export function loadLeaves(engine: Engine, leaves: Pick<Leaves, 'level' | 'index' | 'conserved'>): void {
  const { mesh, kernels } = engine;
  const { problem, heap } = mesh;
  const { CELLS, LEAF, kindsOf, marksOf, stateOf } = kernels.tile;
  const mothers = mothersOf(leaves, problem.amr.levels, problem.amr.factor);
  for (let depth = 0; depth <= problem.amr.levels; depth++) {
    const find = cellFinder(engine, (tile) => marksOf(heap, tile));
    for (const [level, indices] of mothers.slice(0, depth).entries()) {
      for (let at = 0; at < indices.length; at += 3) {
        const [marks, cell] = find(level, indices[at], indices[at + 1], indices[at + 2]);
        marks[cell] = kernels.refinement.SPLIT;
      }
    }
    rebuild(engine, () => 0);
  }
  const columns = conservedNames(problem).map((name) => leaves.conserved[name]);
  const find = cellFinder(engine, (tile) => ({ kinds: kindsOf(heap, tile), state: stateOf(heap, tile) }));
  for (let n = 0; n < leaves.level.length; n++) {
    const [{ kinds, state }, cell] = find(
      leaves.level[n],
      leaves.index[0][n],
      leaves.index[1][n],
      leaves.index[2][n],
    );
    if ((kinds[cell] & LEAF) === 0) throw new Error(DAMAGED);
    for (let v = 0; v < columns.length; v++) state[v * CELLS + cell] = columns[v][n];
  }
  makePlans(engine);
  if (mesh.levels.reduce((sum, level) => sum + level.leaves, 0) !== leaves.level.length)
    throw new Error(DAMAGED);
}
