import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { conservedNames, primitiveNames } from '../../solver/problem/variables';
import type { Leaves, Tally } from '../../solver/store/frame';
import { beginFrame } from '../../solver/store/frame-file';
import { allocateLeaves, datasetsOf } from '../../solver/store/frame-layout';
import { createRun, type Run } from '../../solver/store/run-folder';

export const PROBLEM = `
domain = { min = [0], max = [1], cells = [8] }
time.end = 1
output.frames = 4
initial = { rho = 1, p = 1 }
`;

/** An empty folder that lasts for one test. Its name has a space and an accent, as users' folders do. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rapidity é '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function tallyAt(frame: number): Tally {
  return {
    time: frame / 4,
    steps: 10 * frame,
    cellUpdates: 2 ** 40 + frame,
    firstOrderCells: 1,
    limitedCells: 2,
    tracerLimitedCells: 3,
    hllFaces: 7,
    flooredCells: 4,
    flooredMass: 1e-300,
    flooredEnergy: 1 / 3,
    retriedSteps: 5,
  };
}

export function allColumns({ problem }: Run): { conserved: string[]; primitive: string[] } {
  return { conserved: conservedNames(problem), primitive: primitiveNames(problem) };
}

/** Leaves `first` onwards of an endless frame in which no two columns are alike. */
export function patternedLeaves(run: Run, cells: number, first = 0): Leaves {
  const leaves = allocateLeaves(cells, allColumns(run));
  [...datasetsOf(leaves).values()].forEach((column, salt) => {
    for (let cell = 0; cell < cells; cell++) column[cell] = (first + cell + 1) * (salt + Math.SQRT2);
  });
  return leaves;
}

export async function runWithFrames(count: number): Promise<Run> {
  const run = createRun(join(scratchFolder(), 'run'), PROBLEM);
  for (let index = 0; index < count; index++) {
    const writer = await beginFrame(run, index, tallyAt(index), [8]);
    writer.append(patternedLeaves(run, 8, index));
    writer.finish();
  }
  return run;
}
