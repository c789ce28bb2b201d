import { loadProblem } from '../../../solver/problem/library';
import { solveInMemory } from '../../../solver/run/in-memory';
import type { Leaves } from '../../../solver/store/frame';
import { readFrame } from '../../../solver/store/frame-file';
import { openRun } from '../../../solver/store/run-folder';
import { atLeast, atMost, reported } from '../../../solver/validation/measurement';
import { asOverrides } from '../../../solver/validation/solve';
import type { BenchCase } from '../case';
import { medianPair } from '../pairs';
import { choosePeer } from '../peer/binaries';
import { readLine } from '../peer/output';
import { runPeer, type PeerScheme } from '../peer/run';
import { waveInput } from '../peer/wave';
import { runRapidity } from '../rapidity';
import { soundWaveFile, waveErrorAgainst } from '../sound-wave';

const targetError = 1e-5;

/** Athena++'s one scheme that is above second order on a nonlinear wave, at the longest step it allows. */
const peerBest: PeerScheme = { reconstruction: '4', integrator: 'rk4', cfl: 1.39 };

/** The fewest cells that reach the target. */
async function fewestCells(errorOn: (cells: number) => Promise<number> | number): Promise<number> {
  let [tooFew, enough] = [8, 16];
  while (!((await errorOn(enough)) <= targetError)) {
    if (enough >= 4096) throw new Error(`The error stays above ${targetError}.`);
    [tooFew, enough] = [enough, 2 * enough];
  }
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if ((await errorOn(middle)) <= targetError) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/** The strip's height in wavelengths. A square takes Rapidity so short a time that warming up would count. */
const height = 6;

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
  title: 'A sound wave in 2D to an error of 1e-5 of its amplitude: stepping time on one thread',
  async *measure(bench) {
    const peer = choosePeer(bench.peers, { generator: 'gr_linear_wave', magnetic: false, ghostCells: 4 });
    const peerRun = (scheme: PeerScheme, cells: number, rows: number) =>
      runPeer(peer, waveInput(scheme, cells, rows), 1, bench.scratch());
    // The reference is the peer's, so Rapidity reaches the target only if the two codes agree.
    const errorOf = waveErrorAgainst(readLine((await peerRun(peerBest, 2048, 1)).directory));
    // Every row of the strip is the same, so one row is enough to find the grid.
    const peerCells = (scheme: PeerScheme) =>
      fewestCells(async (cells) => errorOf(readLine((await peerRun(scheme, cells, 1)).directory)));
    const ourCells = await fewestCells((cells) => {
      const { problem } = loadProblem(soundWaveFile, { set: asOverrides(gridOf(cells, 1)) });
      return errorOf(firstRow(solveInMemory(problem).leaves));
    });

    const bestCells = await peerCells(peerBest);
    const [ours, best] = await medianPair(
      () =>
        runRapidity(bench, {
          problem: soundWaveFile,
          settings: gridOf(ourCells, height * ourCells),
          threads: 1,
        }),
      () => peerRun(peerBest, bestCells, height * bestCells),
    );
    const leaves = await readFrame(openRun(ours.directory), 1, { conserved: ['D'] });
    yield atMost(`Rapidity, ${ourCells} cells a wavelength: error`, errorOf(firstRow(leaves)), targetError);
    yield reported('Rapidity: s', ours.steppingSeconds);

    yield atMost(
      `Athena++, fourth order, ${bestCells} cells: error`,
      errorOf(readLine(best.directory)),
      targetError,
    );
    yield reported('Athena++, fourth order: s', best.steppingSeconds);
    yield atLeast('speed over its fourth-order scheme', best.steppingSeconds / ours.steppingSeconds, 20);
  },
};
