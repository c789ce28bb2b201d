import { createWriteStream, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../errors';
import { publish, temporaryName } from '../store/atomic';
import { findFrame, frameName, isRunFile, type Run } from '../store/run-folder';
import type { Exporter } from './exporter';

/** Failures that come from the path the user gave, as opposed to a full or failing disk. */
const BAD_PATH = ['EACCES', 'EEXIST', 'EISDIR', 'ENAMETOOLONG', 'ENOENT', 'ENOTDIR', 'EPERM', 'EROFS'];

/** Writes one frame to a file, which appears only when it is whole. */
export async function exportFrame(run: Run, frame: number, exporter: Exporter, out: string): Promise<void> {
  findFrame(run, frame);
  if (out === '' || /[/\\]$/.test(out)) throw new InputError(`"${out}" is not the name of a file.`);
  try {
    mkdirSync(dirname(out), { recursive: true });
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`${out} is a folder. Name a file for a single frame.`);
    // A pipe or a device must be written to, not replaced; so must the file behind a link.
    if (existing && !existing.isFile()) await pipeline(exporter.encode(run, frame), createWriteStream(out));
    else
      await replace(
        existing && lstatSync(out).isSymbolicLink() ? realpathSync(out) : out,
        exporter.encode(run, frame),
      );
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw BAD_PATH.includes(code) ? new InputError(`Cannot write ${out}: ${message}`) : error;
  }
}

async function replace(path: string, contents: ReturnType<Exporter['encode']>): Promise<void> {
  if (isRunFile(path)) throw new InputError(`${path} is part of a run. Export to another file.`);
  const stream = createWriteStream(temporaryName(path));
  try {
    await pipeline(contents, stream);
    publish(path);
  } finally {
    // The stream may still be opening its file when the contents fail.
    if (!stream.closed) await new Promise<void>((resolve) => stream.once('close', resolve));
    if (existsSync(temporaryName(path))) rmSync(temporaryName(path));
  }
}

/** Where a frame goes when a whole run is exported into a folder. */
export function seriesPath(folder: string, frame: number, { extension }: Exporter): string {
  return join(folder, frameName(frame) + extension);
}
