import { expect, test } from 'vitest';
import { answer } from '../../solver/analysis/answers';
import { readCoarseFrame } from '../../solver/analysis/coarse-frame';
import { coarseningOf } from '../../solver/analysis/coarsening';
import { FrameCache } from '../../solver/analysis/frame-cache';
import { buildTree } from '../../solver/analysis/tree';
import { readHistory } from '../../solver/store/history';
import { openRun } from '../../solver/store/run-folder';
import { finishedRun } from './runs';

/** The density is linear and the gas at rest, so the mean over any box is the value at its centre. */
const SETTINGS = `domain.min=[0,0,0] domain.max=[1,1,1] domain.cells=[8,6,4] initial.rho=1+x+2*y+4*z initial.p=0.5
  amr.levels=2 amr.factor=3 amr.indicator=[] amr.regions=[{min=[0,0,0],max=[0.3,0.3,0.3],level=2}]
  time.end=0.001 output.frames=1`;

test('a frame is averaged to the finest form that fits, below the base grid if need be', async () => {
  const run = openRun(await finishedRun('explosion-3d', SETTINGS));
  const { problem } = run;
  const { cells, cellsPerLevel } = run.frames[0];
  expect(coarseningOf(problem, cellsPerLevel, 1e9)).toBeUndefined();
  for (const [budget, level, baseCells] of [
    [1.5e5, 1, [8, 6, 4]],
    [3e4, 0, [8, 6, 4]],
    [1e4, 0, [4, 3, 2]],
    [0, 0, [1, 1, 1]],
  ] as const) {
    const coarsening = coarseningOf(problem, cellsPerLevel, budget) ?? expect.unreachable();
    expect(coarsening).toMatchObject({ level, baseCells });
    expect(coarsening.cells).toBeLessThan(cells);
    const leaves = await readCoarseFrame(run, 0, coarsening);
    const grid = { ...problem.domain, cells: coarsening.baseCells, factor: 3 };
    expect(buildTree(grid, leaves).finestLevel).toBe(level);
    let mass = 0;
    leaves.level.forEach((own, leaf) => {
      const counts = baseCells.map((count) => count * 3 ** own);
      const [x, y, z] = counts.map((count, axis) => (leaves.index[axis][leaf] + 0.5) / count);
      expect(leaves.primitive.rho[leaf]).toBeCloseTo(1 + x + 2 * y + 4 * z, 5);
      expect(leaves.primitive.p[leaf]).toBeCloseTo(0.5, 6);
      mass += leaves.conserved.D[leaf] / (counts[0] * counts[1] * counts[2]);
    });
    expect(mass).toBeCloseTo(readHistory(run.directory).D[0], 11);
  }

  const probe = { kind: 'probe', field: 'temperature', point: [0.01, 0.01, 0.01] } as const;
  for (const [cache, dx, caveat] of [
    [new FrameCache(1e4), 1 / 4, expect.stringContaining('averaged to 4 × 3 × 2 cells')],
    [new FrameCache(1.5e5), 1 / 24, expect.stringContaining('averaged to level 1')],
    [new FrameCache(1e4, { exact: true }), 1 / 72, undefined],
  ] as const) {
    const frame = cache.frame(run, 0);
    const rho = 1 + (dx / 2) * (1 + 2 * (8 / 6) + 4 * (8 / 4));
    expect(frame.caveat).toEqual(caveat);
    expect(await answer(frame, { ...probe, point: [...probe.point] })).toMatchObject({
      stored: { dx, rho: expect.closeTo(rho, 10) },
      derived: { temperature: expect.closeTo(0.5 / rho, 6) },
    });
    expect((await frame.field('rho')).range.min).toBeCloseTo(rho, 6);
    expect((await frame.field('level')).values).toHaveLength((await frame.tree()).mesh.level.length);
  }
});
