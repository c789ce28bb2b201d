import { loadProblem } from '../../../solver/problem/library';
import { solveInMemory } from '../../../solver/run/in-memory';
import type { Leaves } from '../../../solver/store/frame';
import { readFrame } from '../../../solver/store/frame-file';
import { openRun } from '../../../solver/store/run-folder';
import { atLeast, atMost, reported } from '../../../solver/validation/measurement';
import { asOverrides } from '../../../solver/validation/solve';
import type { BenchCase } from '../case';
import { choosePeer } from '../peer/binaries';
import { readLine } from '../peer/output';
import { runPeer, type PeerScheme } from '../peer/run';
import { waveInput } from '../peer/wave';
import { runRapidity } from '../rapidity';
import { soundWaveFile, waveErrorAgainst } from '../sound-wave';

const targetError = 1e-5;

/** Athena++'s one scheme that is above second order on a nonlinear wave, at the longest step it allows. */
const peerBest: PeerScheme = { reconstruction: '4', integrator: 'rk4', cfl: 1.39 };
const peerUsual: PeerScheme = { reconstruction: '3', integrator: 'rk3', cfl: 1 };

/** The fewest cells, in fours, that reach the target. */
async function fewestCells(errorOn: (cells: number) => Promise<number> | number): Promise<number> {
  let [tooFew, enough] = [8, 16];
  while (!((await errorOn(enough)) <= targetError)) {
    if (enough >= 4096) throw new Error(`The error stays above ${targetError}.`);
    [tooFew, enough] = [enough, 2 * enough];
  }
  while (enough - tooFew > 4) {
    const middle = (tooFew + enough) / 2;
    if ((await errorOn(middle)) <= targetError) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

const gridOf = (cells: number, rows: number) => ({
  'domain.cells': [cells, rows],
  'domain.max': [1, rows / cells],
});

function firstRow({ index, conserved }: Leaves): number[] {
  const row: number[] = [];
  for (const [leaf, value] of conserved.D.entries()) if (index[1][leaf] === 0) row[index[0][leaf]] = value;
  return row;
}

/** The grids are too small to share out, and the runs too short to count start-up: one thread, stepping only. */
export const smoothWave: BenchCase = {
  name: 'smooth-wave',
  title: 'A sound wave in a square to an error of 1e-5 of its amplitude: stepping time on one thread',
  async *measure(bench) {
    const peer = choosePeer(bench.peers, { generator: 'gr_linear_wave', magnetic: false, ghostCells: 4 });
    const peerRun = (scheme: PeerScheme, cells: number, rows: number) =>
      runPeer(peer, waveInput(scheme, cells, rows), 1, bench.scratch());
    // The reference is the peer's, so Rapidity reaches the target only if the two codes agree.
    const errorOf = waveErrorAgainst(readLine((await peerRun(peerBest, 2048, 1)).directory));
    // Every row of the square is the same, so one row is enough to find the grid.
    const peerCells = (scheme: PeerScheme) =>
      fewestCells(async (cells) => errorOf(readLine((await peerRun(scheme, cells, 1)).directory)));
    const ourCells = await fewestCells((cells) => {
      const { problem } = loadProblem(soundWaveFile, { set: asOverrides(gridOf(cells, 1)) });
      return errorOf(firstRow(solveInMemory(problem).leaves));
    });

    const ours = await runRapidity(bench, {
      problem: soundWaveFile,
      settings: gridOf(ourCells, ourCells),
      threads: 1,
    });
    const leaves = await readFrame(openRun(ours.directory), 1, { conserved: ['D'] });
    yield atMost(`Rapidity, ${ourCells}²: error`, errorOf(firstRow(leaves)), targetError);
    yield reported('Rapidity: s', ours.steppingSeconds);

    const bestCells = await peerCells(peerBest);
    const best = await peerRun(peerBest, bestCells, bestCells);
    yield atMost(
      `Athena++, fourth order, ${bestCells}²: error`,
      errorOf(readLine(best.directory)),
      targetError,
    );
    yield reported('Athena++, fourth order: s', best.steppingSeconds);
    yield atLeast('speed over its fourth-order scheme', best.steppingSeconds / ours.steppingSeconds, 20);

    const usualCells = await peerCells(peerUsual);
    const usual = await peerRun(peerUsual, usualCells, usualCells);
    yield atMost(
      `Athena++, PPM and RK3, ${usualCells}²: error`,
      errorOf(readLine(usual.directory)),
      targetError,
    );
    yield reported('Athena++, PPM and RK3: s', usual.steppingSeconds);
    yield reported('speed over PPM and RK3', usual.steppingSeconds / ours.steppingSeconds);
  },
};
