import { resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Dataset, File, Group } from 'h5wasm/node';
import { InputError } from '../errors';
import { conservedNames, primitiveNames } from '../physics/fields';
import type { Leaves, Tally } from './frame';
import {
  allocateLeaves,
  datasetsOf,
  FALLBACK,
  problemAttributes,
  slabLength,
  type Column,
  type ColumnChoice,
} from './frame-layout';
import { causeOf, closeQuietly, loadHdf5, type Hdf5 } from './hdf5';
import { readManifest, refuseNewer, tallySchema } from './manifest';
import { DamagedFrameError, findFrame, frameDamage, framePath, type Run } from './run-folder';

/** An open frame. A column that is read from start to end is checked when its end is reached. */
class FrameReader {
  readonly cells: number;
  readonly tally: Tally;
  private readonly run: Run;
  private readonly index: number;
  private readonly file: File;
  private readonly checksums = new Map<string, number>();
  private cellsRead = 0;

  constructor(hdf5: Hdf5, run: Run, index: number) {
    this.run = run;
    this.index = index;
    // The run may have gained frames since it was opened.
    const entry =
      readManifest(run.directory).frames.find((frame) => frame.index === index) ?? findFrame(run, index);
    const damage = frameDamage(run.directory, entry);
    if (damage) throw new DamagedFrameError(run.directory, index, damage);
    this.cells = entry.cells;
    const path = framePath(run.directory, index);
    this.file = this.guarded(() => new hdf5.File(resolve(path), 'r'));
    this.tally = this.guarded(() => {
      refuseNewer(this.attribute('version'), path);
      this.assertSameProblem();
      const names = Object.keys(tallySchema.shape);
      const tally = tallySchema.parse(Object.fromEntries(names.map((name) => [name, this.attribute(name)])));
      if (tally.time !== entry.time) throw new Error(`it holds t = ${tally.time} instead of ${entry.time}`);
      return tally;
    });
  }

  /** Room for so many cells, with those of the wanted columns that the frame has. */
  allocate(cells: number, want: ColumnChoice): Leaves {
    const fallback = want.fallback && this.guarded(() => this.dataset(FALLBACK) !== undefined);
    return allocateLeaves(cells, { ...want, fallback });
  }

  /** Fills the columns with the cells from `first` on. */
  read(leaves: Leaves, first: number): void {
    this.guarded(() => {
      const slab = slabLength(this.cells);
      this.cellsRead += leaves.level.length;
      for (const [name, column] of datasetsOf(leaves)) {
        const dataset = this.dataset(name);
        if (dataset?.shape?.[0] !== this.cells) throw new Error(`${name} is missing or has the wrong length`);
        for (let start = 0; start < column.length; start += slab) {
          const end = Math.min(start + slab, column.length);
          const values = dataset.slice([[first + start, first + end]]) as Column;
          this.checksums.set(name, crc32(values, this.checksums.get(name) ?? 0));
          column.set(values, start);
        }
        if (
          this.cellsRead === this.cells &&
          this.checksums.get(name) !== dataset.get_attribute('crc32', true)
        ) {
          throw new Error(`${name} does not match its checksum`);
        }
      }
    });
  }

  close(): void {
    closeQuietly(this.file);
  }

  /** HDF5 can keep a group or a column in any other file, where a frame from someone else must not lead. */
  private dataset(name: string): Dataset | undefined {
    const { file } = this;
    const [, group, column] = name.split('/');
    for (const path of [`/${group}`, name]) {
      const siblings = path === name ? (file.get(group) as Group).keys() : file.keys();
      if (!siblings.includes(path === name ? column : group)) return undefined;
      if (file.get_link(path) !== null || file.get_external_link(path).filename !== undefined)
        throw new Error(`${path} is a link`);
    }
    const dataset = file.get(name) as Dataset;
    // Only a chunked dataset is sure to lie in its own file.
    if (!dataset.metadata.chunks) throw new Error(`${name} is not stored in chunks`);
    return dataset;
  }

  private attribute(name: string): unknown {
    return this.file.get_attribute(name, true);
  }

  private assertSameProblem(): void {
    for (const [name, expected] of Object.entries(problemAttributes(this.run.problem))) {
      const stored = String(this.attribute(name));
      if (stored === String(expected)) continue;
      throw new InputError(
        `Frame ${this.index} of ${this.run.directory} has ${name} = ${stored}, but problem.toml gives ${expected}. ` +
          'Undo the change to that file, and start a new run to use other settings.',
      );
    }
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.close();
      throw error instanceof InputError
        ? error
        : new DamagedFrameError(this.run.directory, this.index, causeOf(error));
    }
  }
}

async function openFrame(run: Run, index: number, want: ColumnChoice): Promise<FrameReader> {
  const stored = { conserved: conservedNames(run.problem), primitive: primitiveNames(run.problem) };
  for (const group of ['conserved', 'primitive'] as const) {
    const absent = want[group]?.find((name) => !stored[group].includes(name));
    if (absent)
      throw new InputError(`The run has no ${group} field ${absent}, only ${stored[group].join(', ')}.`);
  }
  return new FrameReader(await loadHdf5(), run, index);
}

/** The mesh of a frame and the named columns. */
export async function readFrame(
  run: Run,
  index: number,
  want: ColumnChoice,
): Promise<Leaves & { tally: Tally }> {
  const reader = await openFrame(run, index, want);
  const leaves = reader.allocate(reader.cells, want);
  reader.read(leaves, 0);
  reader.close();
  return { ...leaves, tally: reader.tally };
}

/** One leaf, as columns of length 1. Checksums cover whole columns, so this read goes unchecked. */
export async function readCell(run: Run, index: number, want: ColumnChoice, leaf: number): Promise<Leaves> {
  const reader = await openFrame(run, index, want);
  try {
    if (!(Number.isInteger(leaf) && leaf >= 0 && leaf < reader.cells))
      throw new InputError(`Frame ${index} has no cell ${leaf}.`);
    const leaves = reader.allocate(1, want);
    reader.read(leaves, leaf);
    return leaves;
  } finally {
    reader.close();
  }
}

/** A frame a slab at a time, in little memory. Damage to the data is reported only with the last slab. */
export async function* readFrameSlabs(run: Run, index: number, want: ColumnChoice): AsyncGenerator<Leaves> {
  const reader = await openFrame(run, index, want);
  try {
    const slab = slabLength(reader.cells);
    for (let first = 0; first < reader.cells; first += slab) {
      const leaves = reader.allocate(Math.min(slab, reader.cells - first), want);
      reader.read(leaves, first);
      yield leaves;
    }
  } finally {
    reader.close();
  }
}
