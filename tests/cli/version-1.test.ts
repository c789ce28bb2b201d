/**
 * `fixtures/run-v1` is a run that version 1 wrote, stopped half way, with one frame as a file and one in parts.
 * It must never be made again: if this test fails, users' runs have stopped opening.
 */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../solver/base/paths';
import { readFrame } from '../../solver/store/frame-file';
import { readHistory } from '../../solver/store/history';
import { branchRun, extendRun, openRun, type Run } from '../../solver/store/run-folder';
import { damageTo } from '../../solver/store/soundness';
import { scratchFolder } from '../unit/store-fixtures';
import { begin, finishedRun, FLAT } from './runs';

const FIXTURE = packagePath('tests/fixtures/run-v1');
const LORENTZ = 1 / Math.sqrt(1 - 0.5 ** 2 - 0.25 ** 2);

/** The exact flow is a pattern of density that drifts at (0.5, -0.25). Returns the mean error in it. */
async function checkFrame(run: Run, index: number): Promise<number> {
  expect(await damageTo(run, index)).toBeUndefined();
  const want = { conserved: ['D', 'Dtracer', 'Bz'], primitive: ['rho'] };
  const { level, index: cell, conserved, primitive, tally } = await readFrame(run, index, want);
  let [mass, tracer, flux, error] = [0, 0, 0, 0];
  level.forEach((own, leaf) => {
    const [dx, dy] = [1 / 8 / 2 ** own, 1 / 6 / 2 ** own];
    const [x, y] = [
      (cell[0][leaf] + 0.5) * dx - 0.5 * tally.time,
      (cell[1][leaf] + 0.5) * dy + 0.25 * tally.time,
    ];
    const sinc = (width: number) => Math.sin(Math.PI * width) / (Math.PI * width);
    const exact = 2 + Math.sin(2 * Math.PI * x) * Math.cos(2 * Math.PI * y) * sinc(dx) * sinc(dy);
    mass += conserved.D[leaf] * dx * dy;
    tracer += conserved.Dtracer[leaf] * dx * dy;
    flux += conserved.Bz[leaf] * dx * dy;
    error += Math.abs(primitive.rho[leaf] - exact) * dx * dy;
  });
  // The initial means come from a two-point quadrature, which is good to about 1e-5 here.
  expect([mass, tracer, flux]).toEqual(
    [2 * LORENTZ, 0.5 * LORENTZ, 0.4].map((total) => expect.closeTo(total, 4)),
  );
  return error;
}

test('a run of format version 1 opens whole, and resumes', async () => {
  const stored = openRun(FIXTURE);
  expect(stored.frames).toMatchObject([{ time: 0 }, { time: 0.1, parts: 2 }]);
  expect(await checkFrame(stored, 0)).toBeLessThan(1e-3);
  // Being one frame out of step would give 0.25.
  expect(await checkFrame(stored, 1)).toBeLessThan(0.05);

  const directory = scratchFolder();
  cpSync(FIXTURE, directory, { recursive: true });
  expect(await begin(directory, undefined, { backend: 'js' }).done).toMatchObject({
    outcome: 'finished',
    time: 0.2,
  });
  expect(await checkFrame(openRun(directory), 2)).toBeLessThan(0.12);
  const [before, after] = [readHistory(FIXTURE), readHistory(directory)];
  expect(after.step).toEqual([...after.step.keys()]);
  expect(after.time.slice(0, before.time.length)).toEqual(before.time);
  for (const name of ['D', 'Sx', 'U']) expect(after[name].at(-1)).toBeCloseTo(before[name][0], 11);
});

test("its S and U keep the meaning of the paper's cleaning, also once it is extended or copied", () => {
  const [extended, copied] = [scratchFolder(), join(scratchFolder(), 'copy')];
  cpSync(FIXTURE, extended, { recursive: true });
  extendRun(extended, ['time.end=0.12']);
  branchRun(FIXTURE, 1, copied, ['scheme.flux=hlld']);
  for (const directory of [FIXTURE, extended, copied])
    expect(openRun(directory).problem.physics).toMatchObject({ cleaning: 'dedner', kappa: 5 });
  expect(() => extendRun(extended, ['physics.cleaning=coupled'])).toThrow(/Only time.end/);
});

async function noticesOnResuming(directory: string): Promise<string> {
  const { done, events } = begin(directory, undefined, { backend: 'js' });
  await done;
  return events.flatMap((event) => (event.type === 'notice' ? event.text : [])).join('\n');
}

test('resuming it says that auto now means another scheme, also once it is extended or copied', async () => {
  const [extended, copied] = [scratchFolder(), join(scratchFolder(), 'copy')];
  cpSync(FIXTURE, extended, { recursive: true });
  extendRun(extended, ['time.end=0.12']);
  branchRun(FIXTURE, 1, copied, ['time.end=0.12']);
  for (const directory of [extended, copied])
    expect(await noticesOnResuming(directory)).toMatch(/"auto" meant "mixed".*scheme\.variables=mixed/);
});

test('with mixed variables it ends where version 1 does, and says nothing', async () => {
  const directory = join(scratchFolder(), 'copy');
  branchRun(FIXTURE, 1, directory, ['scheme.variables=mixed']);
  expect(await noticesOnResuming(directory)).toBe('');
  // What version 1 gave when it resumed this run.
  const { conserved } = await readFrame(openRun(directory), 2, { conserved: ['D'] });
  expect(conserved.D[0]).toBeCloseTo(2.2181008728971454, 12);
});

test('a run begun with this version resumes without that notice', async () => {
  const directory = await finishedRun('explosion-3d', `${FLAT} time.end=0.02`);
  extendRun(directory, ['time.end=0.03']);
  expect(await noticesOnResuming(directory)).toBe('');
});
