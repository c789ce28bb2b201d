import { availableParallelism } from 'node:os';
import { Mesh } from '../engine/mesh';
import { engineOf } from '../engine/passes';
import type { Engine } from '../engine/passes';
import { nextFrameTime, Simulation } from '../engine/simulation';
import { Workbench } from '../engine/workbench';
import { variantOf } from '../kernel/variant';
import { findAddon } from '../native/backend';
import { conservedNames } from '../physics/fields';
import { Pool } from '../pool/pool';
import type { Problem } from '../problem/problem';
import { readFrame } from '../store/frame-file';
import { openHistory } from '../store/history';
import type { Run } from '../store/run-folder';
import { PAUSED, STOPPING } from './control';
import { FrameQueue } from './frame-queue';
import type { RunEvent, RunOptions, RunSummary } from './messages';
import { ProgressMeter } from './progress';

const PROGRESS_SECONDS = 0.1;

/** Leaves a step in the middle. The simulation's checkpoint is untouched by it. */
class Interruption extends Error {}

/** Takes one run from its start or last frame to its end, and answers the host on the way. */
export class Conductor {
  private readonly engine: Engine;
  private readonly pool: Pool;
  private readonly frames: FrameQueue;
  private readonly meter: ProgressMeter;
  /** Set while a step may be interrupted. */
  private stepping: Simulation | undefined;
  private lastReport = -Infinity;

  constructor(
    private readonly problem: Problem,
    { backend, threads = availableParallelism() }: RunOptions,
    private readonly control: Int32Array,
    private readonly emit: (event: RunEvent) => void,
  ) {
    const addon = findAddon(variantOf(problem), backend, (text) => emit({ type: 'notice', text }));
    this.meter = new ProgressMeter(problem.time.end, addon ? 'native' : 'js', threads);
    const mesh = new Mesh(problem, addon);
    const bench = new Workbench(mesh.commission());
    this.pool = new Pool(mesh, bench, threads);
    this.frames = new FrameQueue(mesh, emit);
    this.engine = engineOf(mesh, bench, {
      run: (...pass) => {
        if (this.stepping) this.attend(this.stepping);
        return this.pool.run(...pass);
      },
    });
  }

  /** The state in the run's last frame, or else the initial state, which is checked on the way. */
  async load(run?: Run): Promise<Simulation> {
    const { problem } = this;
    const last = run?.frames.at(-1);
    const frame = run && last && (await readFrame(run, last.index, { conserved: conservedNames(problem) }));
    return new Simulation(this.engine, run?.frameInterval ?? problem.time.end / problem.output.frames, frame);
  }

  async conduct(run: Run, simulation: Simulation): Promise<RunSummary> {
    const { meter, frames } = this;
    const { end } = this.problem.time;
    const resumed = run.frames.at(-1);
    const history = openHistory(run.directory, Object.keys(simulation.historyRow), resumed?.steps ?? -1);
    let saved = { index: resumed?.index ?? -1, steps: resumed?.steps ?? -1 };
    const save = (): void => {
      if (saved.steps === simulation.tally.steps) return;
      saved = { index: saved.index + 1, steps: simulation.tally.steps };
      history.flush();
      frames.add(run, saved.index, simulation);
    };

    const passSeconds = (): number =>
      Object.values(this.engine.stageSeconds).reduce((sum, part) => sum + part, 0);
    const start = { setup: meter.seconds - passSeconds(), output: 0 };
    const waitFor = async (stage: 'copied' | 'written'): Promise<void> => {
      const before = meter.seconds;
      await frames.until(stage);
      start.output += meter.seconds - before;
    };
    try {
      if (!resumed) history.append(Object.values(simulation.historyRow));
      save();
      meter.startStepping(simulation.tally);
      while (simulation.tally.time < end) {
        const target = nextFrameTime(simulation.tally.time, run.frameInterval, end);
        if (!this.step(simulation, target)) break;
        await waitFor('copied');
        simulation.settle();
        history.append(Object.values(simulation.historyRow));
        if (simulation.tally.time === target) save();
      }
    } finally {
      // After a stop or a failure this is the state before the unfinished step.
      history.close();
      save();
      await waitFor('written');
    }
    simulation.progress.updates = 0;
    const progress = meter.read(simulation);
    this.emit({ type: 'progress', progress });
    const serial = progress.wallSeconds - passSeconds() - start.setup - start.output;
    const stageSeconds = { ...this.engine.stageSeconds, ...start, serial };
    return { ...progress, outcome: simulation.tally.time < end ? 'stopped' : 'finished', stageSeconds };
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.frames.close()]);
  }

  /** Returns whether the step was finished. */
  private step(simulation: Simulation, target: number): boolean {
    this.stepping = simulation;
    try {
      simulation.step(target);
      return true;
    } catch (error) {
      if (error instanceof Interruption) return false;
      throw error;
    } finally {
      this.stepping = undefined;
    }
  }

  /** Runs between passes. */
  private attend(simulation: Simulation): void {
    const { control, meter } = this;
    const paused = Atomics.load(control, 0) === PAUSED;
    if (paused || meter.seconds - this.lastReport > PROGRESS_SECONDS) {
      this.lastReport = meter.seconds;
      this.frames.poll();
      this.emit({ type: 'progress', progress: meter.read(simulation) });
    }
    if (paused) {
      this.emit({ type: 'paused' });
      meter.outsideTheClock(() => {
        while (Atomics.wait(control, 0, PAUSED, 1000 * PROGRESS_SECONDS) !== 'not-equal') this.frames.poll();
      });
      if (Atomics.load(control, 0) !== STOPPING) this.emit({ type: 'resumed' });
    }
    if (Atomics.load(control, 0) === STOPPING) throw new Interruption();
  }
}
