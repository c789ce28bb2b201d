import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../errors';
import type { Problem } from '../problem/problem';
import { parseProblem } from '../problem/read';
import { publish, sync, temporaryName, writeAtomically } from './atomic';
import { HISTORY, historyUpTo } from './history';
import { whileLocked } from './lock';
import { MANIFEST, manifestText, readManifest, type FrameEntry, type Manifest } from './manifest';

export { lockRun } from './lock';
export type { FrameEntry } from './manifest';

export interface Run {
  directory: string;
  problem: Problem;
  problemText: string;
  /** The time between frames. It stays as it was when the end time moves. */
  frameInterval: number;
  /** The whole frames, in order. One whose file has been deleted or cut short is left out. */
  frames: FrameEntry[];
}

const PROBLEM = 'problem.toml';
const FRAMES = 'frames';

export function frameName(index: number): string {
  return String(index).padStart(6, '0');
}

export function framePath(directory: string, index: number): string {
  return join(directory, FRAMES, `${frameName(index)}.h5`);
}

/** Whether a path is one of the files that make up some run. */
export function isRunFile(path: string): boolean {
  const [folder, name] = [dirname(resolve(path)), basename(path)];
  if (basename(folder) === FRAMES && name.endsWith('.h5')) return existsSync(join(folder, '..', MANIFEST));
  return [MANIFEST, PROBLEM, HISTORY].includes(name) && existsSync(join(folder, MANIFEST));
}

/** Refuses a path that a new run cannot go to without overwriting something. Writes nothing. */
export function assertNoRun(directory: string): void {
  if (directory === '') throw new InputError('The name of the run folder is empty.');
  if (existsSync(join(directory, MANIFEST))) {
    throw new InputError(`${directory} already holds a run. Resume it, or choose another folder.`);
  }
  let nearest = resolve(directory);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) throw new Error(`${nearest} is a file, not a folder.`);
    accessSync(nearest, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new InputError(`Cannot put a run in ${directory}: ${(error as Error).message}`);
  }
  // An unpublished manifest marks the other files as those of a start that was cut short.
  if (existsSync(temporaryName(join(directory, MANIFEST)))) return;
  const clash = [PROBLEM, HISTORY, FRAMES].find((name) => existsSync(join(directory, name)));
  if (clash) throw new InputError(`A run would overwrite ${join(directory, clash)}. Choose another folder.`);
}

/** The manifest is published last, so a folder holds either a run that opens or none. */
function establish(directory: string, problemText: string, manifest: Manifest, fill?: () => void): void {
  assertNoRun(directory);
  try {
    mkdirSync(directory, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot put a run in ${directory}: ${(error as Error).message}`);
  }
  whileLocked(directory, () => {
    assertNoRun(directory);
    writeFileSync(temporaryName(join(directory, MANIFEST)), manifestText(manifest));
    mkdirSync(join(directory, FRAMES), { recursive: true });
    rmSync(join(directory, HISTORY), { force: true });
    writeAtomically(join(directory, PROBLEM), problemText);
    fill?.();
    publish(join(directory, MANIFEST));
  });
}

export function createRun(directory: string, problemText: string): Run {
  const { problem, text } = parseProblem(problemText);
  const manifest = { frameInterval: problem.time.end / problem.output.frames, frames: [] };
  establish(directory, text, manifest);
  return { directory, problem, problemText: text, ...manifest };
}

/** Why a frame that was once whole no longer is, as far as its size tells. */
export function frameDamage(directory: string, { index, bytes }: FrameEntry): string | undefined {
  const size = statSync(framePath(directory, index), { throwIfNoEntry: false })?.size;
  if (size === bytes) return undefined;
  return size === undefined ? 'its file is missing' : `its file has ${size} bytes instead of ${bytes}`;
}

export function openRun(directory: string): Run {
  const { frameInterval, frames } = readManifest(directory);
  const file = join(directory, PROBLEM);
  if (!existsSync(file)) throw new InputError(`The run in ${directory} has lost its ${PROBLEM}.`);
  const problemText = readFileSync(file, 'utf8');
  const { problem } = parseProblem(problemText, { file });
  const whole = frames.filter((frame) => !frameDamage(directory, frame));
  return { directory, problem, problemText, frameInterval, frames: whole };
}

/** A sentence for each frame that `openRun` leaves out. */
export function lostFrames(directory: string): { index: number; message: string }[] {
  return readManifest(directory).frames.flatMap((frame) => {
    const damage = frameDamage(directory, frame);
    return damage
      ? [{ index: frame.index, message: new DamagedFrameError(directory, frame.index, damage).message }]
      : [];
  });
}

export class DamagedFrameError extends InputError {
  constructor(directory: string, index: number, cause: string) {
    super(`Frame ${index} (${framePath(directory, index)}) is damaged: ${cause}.`);
  }
}

export function findFrame({ directory, frames }: Run, index: number | 'last'): FrameEntry {
  const frame = index === 'last' ? frames.at(-1) : frames.find((entry) => entry.index === index);
  if (frame) return frame;
  const lost = lostFrames(directory).find((entry) => entry.index === index);
  if (lost) throw new InputError(lost.message);
  if (frames.length === 0) throw new InputError(`The run in ${directory} has no frame yet.`);
  throw new InputError(`The run in ${directory} has no frame ${index}. Its last is ${frames.at(-1)?.index}.`);
}

function withNewEnd(run: Run, set: string[], reached: number): string {
  const { problem, text } = parseProblem(run.problemText, { file: join(run.directory, PROBLEM), set });
  if (!isDeepStrictEqual({ ...problem, time: run.problem.time }, run.problem)) {
    throw new InputError(
      'Only time.end can change in a run that has begun. For anything else, start a new run.',
    );
  }
  if (problem.time.end < reached) {
    throw new InputError(
      `time.end cannot be ${problem.time.end}: the run has already reached t = ${reached}.`,
    );
  }
  return text;
}

/** Moves the end time. `set` is as for `parseProblem`. */
export function extendRun(directory: string, set: string[]): Run {
  readManifest(directory);
  return whileLocked(directory, () => {
    const run = openRun(directory);
    writeAtomically(join(directory, PROBLEM), withNewEnd(run, set, run.frames.at(-1)?.time ?? 0));
    return openRun(directory);
  });
}

/** Copies a run as it was at one frame into a new folder, with its end time moved if `set` says so. */
export function branchRun(directory: string, frame: number, out: string, set: string[] = []): Run {
  const run = openRun(directory);
  const { time, steps } = findFrame(run, frame);
  const frames = run.frames.filter(({ index }) => index <= frame);
  establish(out, withNewEnd(run, set, time), { frameInterval: run.frameInterval, frames }, () => {
    for (const { index } of frames) {
      copyFileSync(framePath(directory, index), framePath(out, index), constants.COPYFILE_FICLONE);
      sync(framePath(out, index), process.platform === 'win32' ? 'r+' : 'r');
    }
    const history = historyUpTo(directory, steps);
    if (history) writeAtomically(join(out, HISTORY), history);
  });
  return openRun(out);
}

export function isFinished({ frames, problem }: Run): boolean {
  return frames.some(({ time }) => time >= problem.time.end);
}
