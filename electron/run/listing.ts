import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isBeingWritten } from '../../solver/store/lock';
import { MANIFEST } from '../../solver/store/manifest';
import { openRun } from '../../solver/store/run-folder';
import type { ListedRun } from '../contract';
import { readLabel } from './label';

type Facts = Omit<ListedRun, 'isWrittenElsewhere'>;

function changedAt(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return undefined;
  }
}

export function holdsRun(directory: string): boolean {
  return changedAt(join(directory, MANIFEST)) !== undefined;
}

export function foldersIn(parent: string): string[] {
  try {
    return readdirSync(parent).map((name) => join(parent, name));
  } catch {
    return [];
  }
}

function readFacts(directory: string): Facts {
  const { name, sweep } = readLabel(directory);
  const common = { directory, sweep, modified: changedAt(join(directory, MANIFEST)) ?? 0 };
  try {
    const { problem, frames, snapshots } = openRun(directory);
    return {
      ...common,
      name: name ?? problem.title,
      title: problem.title,
      frames: frames.map(({ index, time }) => ({ index, time })),
      endTime: problem.time.end,
      bytes: [...frames, ...snapshots].reduce((sum, { bytes }) => sum + bytes, 0),
    };
  } catch (error) {
    const fault = (error as Error).message;
    return {
      ...common,
      name: name ?? basename(directory),
      title: '',
      fault,
      frames: [],
      endTime: 0,
      bytes: 0,
    };
  }
}

/** Describes runs for the library, and reads again only those whose files have changed. */
export class Listing {
  private known = new Map<string, { stamp: string; facts: Facts }>();

  /** Newest first. Folders that hold no run are left out. */
  of(directories: string[], busyWith: string | undefined): ListedRun[] {
    const entries = [...new Set(directories)].filter(holdsRun).map((directory) => {
      const stamp = foldersIn(directory).map(changedAt).join();
      const known = this.known.get(directory);
      return [directory, known?.stamp === stamp ? known : { stamp, facts: readFacts(directory) }] as const;
    });
    this.known = new Map(entries);
    return entries
      .map(([directory, { facts }]) => ({
        ...facts,
        isWrittenElsewhere: directory !== busyWith && isBeingWritten(directory),
      }))
      .sort((first, second) => second.modified - first.modified);
  }
}
