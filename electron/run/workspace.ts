import { unwatchFile, watchFile } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../solver/base/errors';
import { listProblems, readProblemFile } from '../../solver/problem/library';
import { MANIFEST } from '../../solver/store/manifest';
import { isRunFile, lostFrames, lostSnapshots, openRun, type Run } from '../../solver/store/run-folder';
import { SNAPSHOTS } from '../../solver/store/snapshot-folder';
import { reporting, type Emit } from '../ipc';
import type { Preferences } from '../preferences';
import { holdsRun } from './listing';
import { SavedViews } from './saved-views';

/** Polling, unlike the system's notifications, also sees what another machine writes to a shared disk. */
const POLL_MS = 500;
/** One of these changes with each new frame or snapshot. */
const WATCHED = [MANIFEST, SNAPSHOTS];

/** The run's folder, given one of its files. Its problem file is left alone: that opens as a problem. */
function folderOfRun(path: string): string {
  if (!isRunFile(path) || extname(path) === '.toml') return path;
  return holdsRun(dirname(path)) ? dirname(path) : dirname(dirname(path));
}

/** The problems and runs that the user has chosen. The page can name these and nothing else on disk. */
export class Workspace {
  readonly problems = listProblems();
  readonly views: SavedViews;
  private readonly chosen = new Set(this.problems.map(({ name }) => name));
  private readonly runs = new Map<string, Run>();

  constructor(
    private readonly preferences: Preferences,
    private readonly emit: Emit,
  ) {
    this.views = new SavedViews(emit);
  }

  permit(path: string): string {
    this.chosen.add(path);
    return path;
  }

  allowed(source: string): string {
    if (!this.chosen.has(source)) throw new InputError(`${source} has not been opened in this window.`);
    return source;
  }

  /** Opens a path from a dialog, a drop or the command line: a problem file, a run or one of a run's files. */
  openPath(given: string): void {
    reporting(this.emit, () => {
      const path = this.permit(folderOfRun(resolve(given)));
      if (extname(path).toLowerCase() !== '.toml' || holdsRun(path)) return this.showRun(path);
      // A faulty file opens too, since the editor is the place to mend it.
      this.emit({ type: 'show-problem', source: path, text: this.problemText(path) });
    });
  }

  problemText(source: string): string {
    return this.isRun(source) ? this.reread(source).problemText : readProblemFile(this.allowed(source)).text;
  }

  /** What a new run or file that is made from a source is named after. */
  stemOf(source: string): string {
    if (this.isRun(source)) return basename(source).replace(/-\d+$/, '');
    return basename(this.allowed(source), extname(source));
  }

  isBuiltIn(source: string): boolean {
    return this.problems.some(({ name }) => name === source);
  }

  showRun(directory: string): void {
    const run = this.reread(directory);
    this.preferences.include('opened', directory, true);
    this.emit({ type: 'show-run', run, savedView: this.views.read(directory) });
    const lost = lostFrames(directory);
    if (lost.length > 0)
      this.emit({ type: 'error', message: `${lost[0].message} Frames left out: ${lost.length}.` });
    const unread = lostSnapshots(run);
    if (unread.length > 0)
      this.emit({ type: 'notice', directory, text: `${unread[0]} Snapshots left out: ${unread.length}.` });
  }

  run(directory: string): Run {
    return this.runs.get(directory) ?? this.reread(directory);
  }

  /** Reads a run, and from then on tells the page of every change to it, whoever makes that. */
  reread(directory: string): Run {
    const run = openRun(this.allowed(directory));
    const before = this.runs.get(directory);
    if (isDeepStrictEqual(run, before)) return before as Run;
    this.runs.set(directory, run);
    if (!before) {
      const options = { interval: POLL_MS, persistent: false };
      for (const name of WATCHED) watchFile(join(directory, name), options, () => this.follow(directory));
    }
    this.emit({ type: 'run-changed', run });
    return run;
  }

  /** Catches up with a run that may have changed or gone. */
  follow(directory: string): void {
    reporting(this.emit, () => (holdsRun(directory) ? this.reread(directory) : this.forget(directory)));
  }

  forget(directory: string): void {
    for (const name of WATCHED) unwatchFile(join(directory, name));
    this.runs.delete(directory);
    this.preferences.include('opened', directory, false);
    this.emit({ type: 'run-removed', directory });
  }

  private isRun(source: string): boolean {
    return !this.isBuiltIn(source) && holdsRun(this.allowed(source));
  }
}
