import { atMost, below, reported } from '../../../solver/validation/measurement';
import type { BenchCase } from '../case';
import { explosionError, peerExplosionError } from '../explosion-errors';
import { choosePeer } from '../peer/binaries';
import { explosionBuild, explosionInput, type ExplosionSettings } from '../peer/explosion';
import { runPeer } from '../peer/run';
import { runRapidity } from '../rapidity';

/** The unit of time that carries the bound from one machine to another: Athena++'s default scheme with AMR. */
const yardstick: ExplosionSettings = {
  ...{ reconstruction: '2', integrator: 'vl2', cfl: 0.3, cells: 48, ramp: 0 },
  amr: { levels: 2, block: 12, threshold: 0.05 },
};

export const paperExplosion: BenchCase = {
  name: 'paper-explosion',
  title: "The explosion at the paper's size",
  onRequest: true,
  async *measure(bench) {
    const ours = await runRapidity(bench, { problem: 'explosion-3d', quality: 'paper' });
    yield reported('s', ours.seconds);
    yield reported('cells (the paper has 7044376)', ours.cells);
    yield reported('error', await explosionError(ours.directory));
    yield below('peak memory, GB', ours.peakBytes / 1e9, 4);
    yield atMost('peak bytes a leaf', ours.peakBytes / ours.cells, 500);

    const peer = choosePeer(bench.peers, explosionBuild(yardstick));
    const theirs = await runPeer(
      peer,
      explosionInput(yardstick, bench.threads),
      bench.threads,
      bench.scratch(),
    );
    yield reported('Athena++, PLM, 48³ and two levels: s', theirs.seconds);
    yield reported('Athena++: error', peerExplosionError(theirs.directory));
    yield atMost('time over that Athena++ run', ours.seconds / theirs.seconds, 20);
  },
};
