import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { loadProblem } from '../../solver/problem/library';
import type { RunEvent, RunOptions } from '../../solver/run/messages';
import { startRun } from '../../solver/run/start';
import { readFrame } from '../../solver/store/frame-file';
import { openRun } from '../../solver/store/run-folder';
import { allColumns, scratchFolder } from '../unit/store-fixtures';

/** Settings, separated by spaces, that turn the explosion into a small 2D blast that refines as it goes. */
export const FLAT = 'domain.min=[-1,-1] domain.max=[1,1] domain.cells=[20,20] amr.levels=1 output.frames=2';

export function problemText(name: string, settings: string): string {
  return loadProblem(name, { set: settings.split(/\s+/).filter(Boolean) }).text;
}

/** Starts a run, or without a text resumes one, in this process and on one thread. */
export function begin(directory: string, text?: string, options: RunOptions = {}) {
  const events: RunEvent[] = [];
  const request = { directory, problemText: text, threads: 1, ...options };
  return { ...startRun(request, (event) => events.push(event)), events };
}

export async function finishedRun(name: string, settings: string, directory = join(scratchFolder(), 'run')) {
  await begin(directory, problemText(name, settings)).done;
  return directory;
}

async function contentsOf(directory: string) {
  const run = openRun(directory);
  const frames = [];
  for (const { index } of run.frames) frames.push(await readFrame(run, index, allColumns(run)));
  return { frames, history: readFileSync(join(directory, 'history.csv'), 'utf8') };
}

/** Strictly to the bit, and quicker than `toEqual` on long arrays. */
export async function expectSameRun(directory: string, expected: string): Promise<void> {
  const [found, wanted] = [await contentsOf(directory), await contentsOf(expected)];
  expect(found.history).toBe(wanted.history);
  expect(found.frames.map((frame, at) => isDeepStrictEqual(frame, wanted.frames[at]))).toEqual(
    wanted.frames.map(() => true),
  );
}
