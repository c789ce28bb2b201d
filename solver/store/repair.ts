import { existsSync, readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../errors';
import { ownEntry } from './confined';
import { causeOf, closeQuietly, loadHdf5 } from './hdf5';
import { lockRun } from './lock';
import { NewerFormatError, readManifest, refuseNewer, tallySchema, writeManifest } from './manifest';
import { DamagedFrameError, framePath, readStoredProblem, type FrameEntry } from './run-folder';

/** What the manifest would say of a frame, from the frame's own attributes. */
async function describe(directory: string, index: number): Promise<FrameEntry & { frameInterval: number }> {
  const path = framePath(directory, index);
  const bytes = ownEntry(path)?.size ?? 0;
  const file = new (await loadHdf5()).File(resolve(path), 'r');
  try {
    const attribute = (name: string): unknown => file.get_attribute(name, true);
    refuseNewer(attribute('version'), path);
    const names = Object.keys(tallySchema.shape);
    const tally = tallySchema.parse(Object.fromEntries(names.map((name) => [name, attribute(name)])));
    const cellsPerLevel = Array.from(attribute('cellsPerLevel') as number[], Number);
    const cells = cellsPerLevel.reduce((sum, count) => sum + count);
    return {
      index,
      ...tally,
      cells,
      cellsPerLevel,
      bytes,
      frameInterval: Number(attribute('frameInterval')),
    };
  } finally {
    closeQuietly(file);
  }
}

function hasSoundManifest(directory: string): boolean {
  try {
    return Boolean(readManifest(directory));
  } catch (error) {
    if (error instanceof NewerFormatError) throw error;
    return false;
  }
}

/** Writes a lost or damaged manifest afresh from the frames. Returns false if there was no need. */
export async function repairRun(directory: string, onDamage: (message: string) => void): Promise<boolean> {
  if (hasSoundManifest(directory)) return false;
  const folder = dirname(framePath(directory, 0));
  if (!existsSync(folder)) throw new InputError(`${directory} holds no run: there is no ${folder}.`);
  const { problem } = readStoredProblem(directory);
  const unlock = lockRun(directory);
  try {
    const indices = readdirSync(folder).flatMap((name) =>
      /^\d{6,}\.h5$/.test(name) ? [parseInt(name)] : [],
    );
    const manifest = { frameInterval: problem.time.end / problem.output.frames, frames: [] as FrameEntry[] };
    for (const index of indices.sort((a, b) => a - b)) {
      try {
        const { frameInterval, ...entry } = await describe(directory, index);
        // Such a file is left from before the run went back to an earlier frame.
        if (entry.time <= (manifest.frames.at(-1)?.time ?? -1)) continue;
        manifest.frames.push(entry);
        manifest.frameInterval = frameInterval;
      } catch (error) {
        if (error instanceof InputError) throw error;
        onDamage(new DamagedFrameError(directory, index, causeOf(error)).message);
      }
    }
    writeManifest(directory, manifest);
    return true;
  } finally {
    unlock();
  }
}
