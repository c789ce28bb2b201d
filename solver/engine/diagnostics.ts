/** Adds up the tiles' reports, always in the same order, so that the sums do not depend on the threads. */
import { conservedNames } from '../physics/fields';
import type { Tally } from '../store/frame';
import { widthsOf } from './job-setup';
import { measureMixing } from './mixing';
import type { Engine } from './passes';

export interface Survey {
  cellsPerLevel: number[];
  /** The largest sum over the axes of signal speed over cell width, in base cells. */
  rate: number;
  topSpeed: number;
  /** Under the names of their columns in the history. */
  measures: Record<string, number>;
}

/** Neumaier's sum, so that the totals show the scheme's conservation and not the rounding of the sum. */
class Total {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}

const volumeOf = (widths: number[]): number => widths[0] * widths[1] * widths[2];

/** Measures the leaves, and keeps the copy of them that frames and retries use. `afterFrame` is whether the last copy became a frame. */
export function survey(engine: Engine, afterFrame = false): Survey {
  const { mesh, kernels, pass } = engine;
  const { problem } = mesh;
  const layout = kernels.tile;
  const names = conservedNames(problem);
  const totals = names.map(() => new Total());
  let [rate, topSpeed, lorentz, vySquared, divergenceSquared, volume] = [0, 0, 1, 0, 0, 0];
  for (const [level, { tiles, active, leaves }] of mesh.levels.entries()) {
    pass('surveyTile', active, Number(afterFrame));
    const cellVolume = volumeOf(widthsOf(problem, level));
    const steps = problem.amr.factor ** level;
    volume += leaves * cellVolume;
    for (const { header, report } of tiles) {
      if (header[layout.LEAF_COUNT] === 0) continue;
      for (let v = 0; v < totals.length; v++) totals[v].add(cellVolume * report[layout.TOTALS + v]);
      rate = Math.max(rate, report[layout.RATE] / steps);
      topSpeed = Math.max(topSpeed, report[layout.TOP_SPEED]);
      lorentz = Math.max(lorentz, report[layout.TOP_LORENTZ]);
      vySquared += cellVolume * report[layout.VY_SQUARED];
      divergenceSquared += cellVolume * report[layout.DIVERGENCE_SQUARED];
    }
  }
  const measures = {
    ...Object.fromEntries(names.map((name, v) => [name, totals[v].value])),
    max_lorentz: lorentz,
    vy_l2: Math.sqrt(vySquared),
    ...(problem.physics.system === 'rmhd' ? { div_b: Math.sqrt(divergenceSquared / volume) } : {}),
    ...(problem.initial.tracer === undefined ? {} : measureMixing(engine)),
  };
  return { cellsPerLevel: mesh.levels.map(({ leaves }) => leaves), rate, topSpeed, measures };
}

/** Moves the tiles' counts of fallbacks into a tally. */
export function withCounts({ mesh, kernels }: Engine, before: Tally): Tally {
  const layout = kernels.tile;
  const counts = new Float64Array(layout.COUNTERS);
  for (const { tiles } of mesh.levels) {
    for (const { report } of tiles) {
      for (let counter = 0; counter < counts.length; counter++) {
        counts[counter] += report[counter];
        report[counter] = 0;
      }
    }
  }
  return {
    ...before,
    firstOrderCells: before.firstOrderCells + counts[layout.FIRST_ORDER_COUNT],
    limitedCells: before.limitedCells + counts[layout.LIMITED_COUNT],
    tracerLimitedCells: before.tracerLimitedCells + counts[layout.TRACER_LIMITED_COUNT],
    flooredCells: before.flooredCells + counts[layout.FLOORED_COUNT],
    flooredMass: before.flooredMass + counts[layout.FLOORED_MASS],
    flooredEnergy: before.flooredEnergy + counts[layout.FLOORED_ENERGY],
  };
}

export function historyRow(
  tally: Tally,
  dt: number,
  { cellsPerLevel, measures }: Survey,
): Record<string, number> {
  return {
    step: tally.steps,
    time: tally.time,
    dt,
    cells: cellsPerLevel.reduce((sum, count) => sum + count),
    ...Object.fromEntries(cellsPerLevel.map((count, level) => [`cells_${level}`, count])),
    ...measures,
    first_order_cells: tally.firstOrderCells,
    limited_cells: tally.limitedCells,
    ...('Dtracer' in measures ? { tracer_limited_cells: tally.tracerLimitedCells } : {}),
    floored_cells: tally.flooredCells,
    floored_D: tally.flooredMass,
    floored_U: tally.flooredEnergy,
    retried_steps: tally.retriedSteps,
  };
}
