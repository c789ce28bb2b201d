import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function temporaryName(path: string): string {
  return `${path}.partial`;
}

export function sync(path: string, flags = 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a finished temporary file or folder its real name, so that a crash leaves the old or all of the new. */
export function publish(path: string): void {
  if (statSync(temporaryName(path)).isFile()) sync(temporaryName(path));
  renameSync(temporaryName(path), path);
  try {
    sync(dirname(path), 'r');
  } catch {
    // Windows and some network file systems cannot sync a folder; the rename is atomic all the same.
  }
}

export function writeAtomically(path: string, text: string): void {
  try {
    // What is left under the temporary name could be a link to anywhere.
    rmSync(temporaryName(path), { force: true });
    writeFileSync(temporaryName(path), text, { flag: 'wx' });
    publish(path);
  } catch (error) {
    rmSync(temporaryName(path), { force: true });
    throw error;
  }
}
