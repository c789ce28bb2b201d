import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FRAMES, type FrameEntry } from './manifest';

export const PART_LIST = 'parts.json';

export function frameName(index: number): string {
  return String(index).padStart(6, '0');
}

/** Where a frame is if it is one file. */
export function framePath(directory: string, index: number): string {
  return join(directory, FRAMES, `${frameName(index)}.h5`);
}

/** Where a frame is if it is in parts. */
export function partsFolder(directory: string, index: number): string {
  return join(directory, FRAMES, frameName(index));
}

export function partName(part: number): string {
  return `${String(part).padStart(4, '0')}.h5`;
}

/** The file or the folder that holds a listed frame. */
export function framePlace(directory: string, { index, parts }: Pick<FrameEntry, 'index' | 'parts'>): string {
  return (parts ? partsFolder : framePath)(directory, index);
}

/** The files in a folder of parts, without whatever a file manager has added. */
export function partFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && (entry.name === PART_LIST || /^\d+\.h5$/.test(entry.name)))
    .map(({ name }) => name);
}

/** Why a file that was once whole no longer is, as far as its size tells. */
export function fileDamage(path: string, bytes: number, subject = 'its file'): string | undefined {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry) return `${subject} is missing`;
  if (!entry.isFile()) return `${subject} is a link or a special file, and a run must hold its own files`;
  return entry.size === bytes ? undefined : `${subject} has ${entry.size} bytes instead of ${bytes}`;
}

/** What a glance shows to be wrong with a frame. Parts are only counted, since there may be thousands. */
export function frameDamage(directory: string, frame: FrameEntry): string | undefined {
  const { bytes, cells, parts } = frame;
  const place = framePlace(directory, frame);
  if (cells >= bytes) return `${bytes} bytes are too few for ${cells} cells`;
  if (!parts) return fileDamage(place, bytes);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isDirectory()) return 'its folder is missing';
  const found = partFiles(place).length;
  return found > parts ? undefined : `its folder has ${found} of its ${parts + 1} files`;
}
