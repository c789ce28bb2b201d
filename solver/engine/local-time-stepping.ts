/** One base step on all levels. Level l takes `factor^l` steps, between the two halves of its parent's. */
import { NEEDS_FLOOR, NEEDS_REDO } from '../kernels/mesh/fallbacks';
import { together } from '../mpi/ranks';
import { cellCentre, cellWidths, gridOf } from '../problem/geometry';
import type { Problem } from '../problem/problem';
import { conservedNames } from '../problem/variables';
import type { Engine } from './passes';

/** Why an attempt at a step was given up. `rate` is the crossing rate found, in base cells. */
export type Rejection = { cause: 'speed'; rate: number } | { cause: 'floor' };

export interface Attempt {
  time: number;
  dt: number;
  floorsAllowed: boolean;
  /** On all ranks together. */
  cellsPerLevel: number[];
  /** Called after each level's step, with its number of cell updates. */
  onUpdates(count: number): void;
}

/** How far a fine step's Courant number may rise above the chosen one, if that also takes it past 1. */
const COURANT_SLACK = 1.1;

/**
 * The largest stable sum of the Courant numbers of the axes, by von Neumann analysis. `scheme.cfl` is a share
 * of it. At order 2 the mixed terms of the polynomial lower it in 2D and 3D.
 */
export function stableCourant({ scheme, domain }: Problem): number {
  return scheme.order === 2 && domain.dimensions > 1 ? 0.72 : 1;
}

/** Throws if this rank has a cell on the level that is no longer a number. */
function reportFailure({ mesh, kernels }: Engine, level: number, time: number): void {
  const { problem, heap } = mesh;
  const { CELLS, FAILED_CELL, RATE, localIndex, stateOf } = kernels.tile;
  const [tile] = mesh.levels[level].tiles.filter(({ report }) => report[RATE] === kernels.FAILED_RATE);
  if (!tile) return;
  const cell = tile.header[FAILED_CELL];
  const place = cellWidths(gridOf(problem), level)
    .slice(0, problem.domain.dimensions)
    .map((width, axis) =>
      cellCentre(problem.domain, axis, tile.origin[axis] + localIndex(cell, axis), width),
    );
  const state = conservedNames(problem).map(
    (name, v) => `${name} = ${stateOf(heap, tile.address)[v * CELLS + cell]}`,
  );
  throw new Error(
    `The run cannot go on from t = ${time}: the cell at (${place.map((x) => x.toPrecision(6)).join(', ')}) on ` +
      `level ${level} has ${state.join(', ')}. Try a lower scheme.cfl or scheme.order, or the hll flux.`,
  );
}

/** `step` counts this level's steps within its parent's. `last` is whether this one ends the base step. */
function stepLevel(
  engine: Engine,
  attempt: Attempt,
  level: number,
  step: number,
  last: boolean,
): Rejection | undefined {
  const { mesh, kernels, pass } = engine;
  const { amr, scheme } = mesh.problem;
  const { all, active } = mesh.levels[level];
  const dt = attempt.dt / amr.factor ** level;
  const hasChildren = attempt.cellsPerLevel.slice(level + 1).some((cells) => cells > 0);

  pass('predictTile', active, dt);
  if (hasChildren) pass('solveEdges', active, step);
  for (let fine = 0; hasChildren && fine < amr.factor; fine++) {
    if (fine > 0) pass('advanceVirtualCells', active, fine);
    const rejection = stepLevel(engine, attempt, level + 1, fine, last && fine === amr.factor - 1);
    if (rejection) return rejection;
  }

  let verdict = pass(hasChildren ? 'refluxTile' : 'correctTile', active, dt, step);
  while (verdict === NEEDS_REDO) {
    pass('redoTile', active, step);
    verdict = pass('recheckTile', active, dt);
  }
  if (verdict === NEEDS_FLOOR && !attempt.floorsAllowed) return { cause: 'floor' };
  const rate = pass('commitTile', active, dt, step);
  if (rate === kernels.FAILED_RATE) together(mesh.ranks, () => reportFailure(engine, level, attempt.time));
  if (!last && rate * dt > stableCourant(mesh.problem) * Math.max(1, COURANT_SLACK * scheme.cfl)) {
    return { cause: 'speed', rate: rate / amr.factor ** level };
  }
  if (hasChildren) pass('restrict', all, kernels.tile.MOTHER);
  attempt.onUpdates(attempt.cellsPerLevel[level]);
  return undefined;
}

export function attemptStep(engine: Engine, attempt: Attempt): Rejection | undefined {
  return stepLevel(engine, attempt, 0, 0, true);
}
