import { recoverColumns } from '../backend/recover-columns';
import { range, sum } from '../base/arrays';
import type { Problem } from '../problem/problem';
import { conservedNames, primitiveNames } from '../problem/variables';
import type { LeafMesh, Leaves } from '../store/frame';
import { readFrameSlabs } from '../store/frame-file';
import { allocateLeaves } from '../store/frame-layout';
import { DamagedFrameError, findFrame, type Run } from '../store/run-folder';
import { readSnapshotSlabs } from '../store/snapshot-reader';
import type { SnapshotEntry } from '../store/states';
import type { Coarsening } from './coarsening';
import { LatticeNumbers } from './lattice-numbers';

const CELLS_A_RECOVERY = 2 ** 16;

/** A mean of physical states is physical, so this needs no floor. */
function recoverPrimitives(problem: Problem, { level, conserved, primitive }: Leaves): void {
  for (let first = 0; first < level.length; first += CELLS_A_RECOVERY) {
    const slab = Object.entries(conserved).map(([name, column]) => [
      name,
      column.subarray(first, first + CELLS_A_RECOVERY),
    ]);
    for (const [name, values] of Object.entries(recoverColumns(problem, Object.fromEntries(slab))))
      primitive[name].set(values, first);
  }
}

/** Averages leaves into their ancestors, a slab at a time. */
class Restriction {
  private readonly volumes: Float64Array;
  private readonly numbers = new LatticeNumbers();
  private readonly shrink: number[];
  private readonly spans: number[];
  private readonly shares: number[];
  /** Leaves of the coarser levels stay as they are, and come first. */
  private readonly kept: number;
  private keptSoFar = 0;

  constructor(
    { domain, amr }: Problem,
    cellsPerLevel: number[],
    private readonly coarsening: Coarsening,
    private readonly coarse: LeafMesh,
  ) {
    const { level: finest, baseCells, cells } = coarsening;
    this.volumes = new Float64Array(cells);
    this.shrink = baseCells.map((count, axis) => count / domain.cells[axis]);
    this.spans = range(amr.levels + 1).map((level) => amr.factor ** Math.max(0, level - finest));
    this.shares = this.spans.map((span) => span ** -domain.dimensions);
    this.kept = sum(cellsPerLevel.slice(0, finest));
  }

  get isWhole(): boolean {
    return this.volumes.every((volume) => volume > 0);
  }

  /** Adds each column of a slab to its sums, and returns the coarse cell of each leaf. */
  add({ level, index }: LeafMesh, columns: [sums: Float64Array, values: ArrayLike<number>][]): Int32Array {
    const { coarse, spans, shares, shrink } = this;
    const finest = this.coarsening.level;
    const targets = new Int32Array(level.length);
    // On a coarser base grid, a cell goes to the one that holds its centre.
    const along = (axis: number, leaf: number): number =>
      Math.floor((Math.floor(index[axis][leaf] / spans[level[leaf]]) + 0.5) * shrink[axis]);
    for (let leaf = 0; leaf < level.length; leaf++) {
      const [i, j, k] = [along(0, leaf), along(1, leaf), along(2, leaf)];
      const target = level[leaf] < finest ? this.keptSoFar++ : this.kept + this.numbers.numberOf(i, j, k);
      targets[leaf] = target;
      coarse.level[target] = Math.min(level[leaf], finest);
      coarse.index[0][target] = i;
      coarse.index[1][target] = j;
      coarse.index[2][target] = k;
      this.volumes[target] += shares[level[leaf]];
    }
    for (const [sums, values] of columns)
      for (let leaf = 0; leaf < level.length; leaf++)
        sums[targets[leaf]] += shares[level[leaf]] * values[leaf];
    return targets;
  }

  /** Turns sums into means, in place. */
  divide(sums: Float64Array): Float64Array {
    for (let cell = 0; cell < sums.length; cell++) sums[cell] /= this.volumes[cell];
    return sums;
  }
}

function keepWorst(worst: Uint8Array, targets: Int32Array, flags: ArrayLike<number>): void {
  targets.forEach((target, leaf) => (worst[target] = Math.max(worst[target], flags[leaf])));
}

/**
 * Reads a frame a slab at a time, and averages its finer leaves into their ancestors. The result has every
 * column, and lies on the base grid that `coarsening` gives. A cell's fallback is the worst of its leaves'.
 */
export async function readCoarseFrame(run: Run, index: number, coarsening: Coarsening): Promise<Leaves> {
  const { problem } = run;
  const [entry, names] = [findFrame(run, index), conservedNames(problem)];
  const coarse = allocateLeaves(coarsening.cells, { conserved: names, primitive: primitiveNames(problem) });
  const restriction = new Restriction(problem, entry.cellsPerLevel, coarsening, coarse);
  for await (const slab of readFrameSlabs(run, index, { conserved: names, fallback: true })) {
    const targets = restriction.add(
      slab,
      names.map((name) => [coarse.conserved[name], slab.conserved[name]]),
    );
    if (slab.fallback)
      keepWorst((coarse.fallback ??= new Uint8Array(coarsening.cells)), targets, slab.fallback);
  }
  if (!restriction.isWhole)
    throw new DamagedFrameError(run.directory, entry, 'its cells do not tile the domain');
  for (const sums of Object.values(coarse.conserved)) restriction.divide(sums);
  recoverPrimitives(problem, coarse);
  return coarse;
}

/** The same for a snapshot. Its fields are averaged themselves, and take the place of the conserved variables. */
export function readCoarseSnapshot(run: Run, entry: SnapshotEntry, coarsening: Coarsening): Leaves {
  const { fields } = entry;
  const names = fields.filter((name) => name !== 'fallback');
  const coarse = allocateLeaves(coarsening.cells, {
    conserved: names,
    fallback: fields.includes('fallback'),
  });
  const restriction = new Restriction(run.problem, entry.cellsPerLevel, coarsening, coarse);
  for (const slab of readSnapshotSlabs(run.directory, entry, { mesh: true, fields })) {
    const targets = restriction.add(
      slab,
      names.map((name) => [coarse.conserved[name], slab.fields[name]]),
    );
    if (coarse.fallback) keepWorst(coarse.fallback, targets, slab.fields.fallback);
  }
  for (const sums of Object.values(coarse.conserved)) restriction.divide(sums);
  return coarse;
}
