import type { Tally } from '../store/frame';
import type { PartRange } from '../store/frame-parts';
import { historyRow, survey, withCounts } from './diagnostics';
import type { Survey } from './diagnostics';
import { distributeLeaves, type State } from './distribution/distribute-leaves';
import { ownRanges, rebalance } from './distribution/rebalance';
import { loadLeaves } from './leaves';
import { attemptStep, stableCourant } from './local-time-stepping';
import type { Engine } from './passes';
import { adapt, fillVirtualCells, makePlans, rebuild, regrid, restrictAll } from './regrid';

const NOTHING_YET: Tally = {
  time: 0,
  steps: 0,
  cellUpdates: 0,
  firstOrderCells: 0,
  limitedCells: 0,
  tracerLimitedCells: 0,
  hllFaces: 0,
  flooredCells: 0,
  flooredMass: 0,
  flooredEnergy: 0,
  retriedSteps: 0,
};

/** A step in progress: how long it is, and how many of its cell updates are done. */
export interface StepProgress {
  dt: number;
  updates: number;
  allUpdates: number;
}

/**
 * A solution at one time, and the way to the next. `tally`, `survey` and the surveyed leaves change only in
 * `settle`, so they stay a whole checkpoint while a step is under way.
 */
export class Simulation {
  tally = NOTHING_YET;
  survey: Survey;
  progress: StepProgress = { dt: 0, updates: 0, allUpdates: 1 };
  private stepped = NOTHING_YET;
  private target = 0;
  private isOnFrame = true;

  /** Starts from this rank's share of a frame, or else from the initial data. No step is longer than `frameInterval`. */
  constructor(
    private readonly engine: Engine,
    private readonly frameInterval: number,
    frame?: State & { tally: Tally },
  ) {
    if (frame) loadLeaves(engine, distributeLeaves(engine, frame));
    else this.refineOnInitialData();
    if (frame) this.tally = frame.tally;
    restrictAll(engine);
    fillVirtualCells(engine, engine.mesh.levels.length - 1);
    this.survey = survey(engine);
  }

  get historyRow(): Record<string, number> {
    return historyRow(this.tally, this.progress.dt, this.survey);
  }

  /** This rank's tiles that hold surveyed leaves, coarsest level first. */
  get activeTiles(): number[] {
    return this.engine.mesh.levels.flatMap(({ active }) => Array.from(active.tiles));
  }

  get ranges(): PartRange[] {
    return ownRanges(this.engine);
  }

  /** Takes one of the equal base steps that lead to `target`. `settle` must follow. */
  step(target: number): void {
    const { engine, tally } = this;
    this.target = target;
    const { amr } = engine.mesh.problem;
    const { cellsPerLevel } = this.survey;
    const allUpdates = cellsPerLevel.reduce((sum, cells, level) => sum + cells * amr.factor ** level, 0);
    let longest = this.stepFor(this.survey.rate);
    let floorsAllowed = false;
    for (let retries = 0; ; retries++) {
      const count = Math.max(Math.ceil((target - tally.time) / longest - 1e-9), 1);
      const dt = (target - tally.time) / count;
      const progress = (this.progress = { dt, updates: 0, allUpdates });
      const onUpdates = (updates: number): void => void (progress.updates += updates);
      const rejection = attemptStep(engine, {
        time: tally.time,
        dt,
        floorsAllowed,
        cellsPerLevel,
        onUpdates,
      });
      if (!rejection) {
        this.stepped = withCounts(engine, {
          ...tally,
          time: count === 1 ? target : tally.time + dt,
          steps: tally.steps + 1,
          cellUpdates: tally.cellUpdates + allUpdates,
          retriedSteps: tally.retriedSteps + (retries > 0 ? 1 : 0),
        });
        return;
      }
      // The first-order scheme is sure to stay physical only at half the step, so try that before any floor.
      floorsAllowed ||= rejection.cause === 'floor';
      // Halving dt itself would close in on a frame's time for ever, and never land on it.
      longest = rejection.cause === 'floor' ? longest / 2 : this.stepFor(rejection.rate);
      for (const level of engine.mesh.levels) engine.pass('restoreTile', level.active);
      restrictAll(engine);
    }
  }

  /** Regrids after a step, and makes its result the checkpoint. */
  settle(): void {
    if (this.engine.mesh.levels.length > 1) {
      rebalance(this.engine);
      regrid(this.engine, this.travel(this.survey));
    }
    this.survey = survey(this.engine, this.isOnFrame);
    this.isOnFrame = this.stepped.time === this.target;
    this.tally = withCounts(this.engine, this.stepped);
    this.progress.updates = 0;
  }

  private stepFor(rate: number): number {
    const { problem } = this.engine.mesh;
    return (problem.scheme.cfl * stableCourant(problem)) / rate;
  }

  /** How far a signal gets in the next base step. */
  private travel({ topSpeed, rate }: Survey): number {
    return topSpeed * Math.min(this.stepFor(rate), this.frameInterval);
  }

  private refineOnInitialData(): void {
    const { engine } = this;
    const fill = (level: number): void => void engine.pass('fillInitialData', engine.mesh.levels[level].all);
    rebuild(engine, () => 0);
    fill(0);
    makePlans(engine);
    for (let depth = 1; depth < engine.mesh.levels.length; depth++) {
      adapt(engine, this.travel(survey(engine)), (level) => fill(level + 1));
      makePlans(engine);
      if (rebalance(engine)) makePlans(engine);
    }
  }
}

/** The time of the first frame after `time`. Frames keep their spacing when a run is extended. */
export function nextFrameTime(time: number, interval: number, end: number): number {
  const next = (Math.floor(time / interval + 1e-9) + 1) * interval;
  return next > end - 1e-9 * interval ? end : next;
}
