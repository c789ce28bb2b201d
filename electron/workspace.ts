import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../solver/errors';
import { listProblems, loadProblem } from '../solver/problem/library';
import type { ResolvedProblem } from '../solver/problem/read';
import { MANIFEST } from '../solver/store/manifest';
import { lostFrames, openRun, type Run } from '../solver/store/run-folder';
import type { ListedRun, Setup } from './contract';
import { explain, type Emit } from './ipc';
import { freshRunFolder } from './run/fresh-folder';
import { RunHost } from './run/host';
import type { RecentRuns } from './run/recent';

/** The problems and runs that the user has chosen. The page can name these and nothing else on disk. */
export class Workspace {
  readonly problems = listProblems();
  readonly host: RunHost;
  private readonly chosen = new Set(this.problems.map(({ name }) => name));
  private readonly runs = new Map<string, Run>();

  constructor(
    private readonly runsFolder: string,
    private readonly recent: RecentRuns,
    private readonly emit: Emit,
  ) {
    this.host = new RunHost({
      changed: (live) => emit({ type: 'live', live }),
      frameSaved: (directory) => this.reporting(() => this.frameSaved(directory)),
      failed: (error) => emit({ type: 'error', message: explain(error) }),
    });
  }

  /** Opens a path from a dialog or the command line: a problem file, a run folder or a run's manifest. */
  openPath(given: string): void {
    this.reporting(() => {
      const path = resolve(basename(given) === MANIFEST ? dirname(given) : given);
      this.chosen.add(path);
      if (extname(path).toLowerCase() !== '.toml' || existsSync(join(path, MANIFEST)))
        return this.showRun(path);
      loadProblem(path);
      this.emit({ type: 'show-problem', source: path });
    });
  }

  showRun(directory: string): void {
    this.emit({ type: 'show-run', run: this.reread(directory) });
    this.recent.add(directory);
    const lost = lostFrames(directory);
    if (lost.length > 0)
      this.emit({ type: 'error', message: `${lost[0].message} Frames left out: ${lost.length}.` });
  }

  recentRuns(): ListedRun[] {
    const runs = this.recent.list();
    for (const { directory } of runs) this.chosen.add(directory);
    return runs;
  }

  run(directory: string): Run {
    return this.runs.get(directory) ?? this.reread(directory);
  }

  resolveSetup({ source, quality, parameters }: Setup): ResolvedProblem {
    const set = Object.entries(parameters).map(
      ([name, text]) => `parameters.${name}=${JSON.stringify(text)}`,
    );
    try {
      return loadProblem(this.allowed(source), { quality, set });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The reader blames a command-line option, which the user of the form never typed.
      throw new InputError(
        set.reduce((text, option) => text.replace(`--set ${option}: `, ''), error.message),
      );
    }
  }

  startRun(setup: Setup): void {
    const { problem, text } = this.resolveSetup(setup);
    const directory = freshRunFolder(this.runsFolder, basename(setup.source, extname(setup.source)));
    this.host.start({ directory, problemText: text }, problem.title);
    this.chosen.add(directory);
    const frameInterval = problem.time.end / problem.output.frames;
    this.emit({
      type: 'show-run',
      run: { directory, problem, problemText: text, frameInterval, frames: [] },
    });
  }

  continueRun(directory: string): void {
    this.host.start({ directory }, this.run(directory).problem.title);
  }

  private frameSaved(directory: string): void {
    const run = this.reread(directory);
    if (run.frames.length === 1) this.recent.add(directory);
    this.emit({ type: 'run-changed', run });
  }

  reread(directory: string): Run {
    const run = openRun(this.allowed(directory));
    this.runs.set(directory, run);
    return run;
  }

  private allowed(source: string): string {
    if (!this.chosen.has(source)) throw new InputError(`${source} has not been opened in this window.`);
    return source;
  }

  private reporting(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.emit({ type: 'error', message: explain(error) });
    }
  }
}
