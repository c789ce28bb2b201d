import { storedFieldsOf } from '../analysis/held-fields';
import { range, sum } from '../base/arrays';
import { formatReal } from '../base/numbers';
import type { Simulation } from '../engine/simulation';
import type { Ranks } from '../mpi/ranks';
import { isDiskFull } from '../store/disk';
import type { Run } from '../store/run-folder';
import { problemChecksum, type SnapshotHeader } from '../store/snapshot-file';
import { discardSnapshotsAfter } from '../store/snapshot-folder';
import { writeSnapshot } from '../store/snapshot-writer';
import type { FrameQueue } from './frame-queue';
import type { RunEvent } from './messages';
import type { ResourceBudget } from './resource-budget';

/** Rank 0 receives about this much at a time, however large the run. */
const BATCH_BYTES = 2 ** 28;

const NO_ROOM = 'the disk has no room for them beside the frames to come';

/**
 * Takes a run's snapshots. Each is the first end of a base step at or after its time, so no step changes.
 * One that cannot be written is left out, and the run goes on. All ranks must make the same calls.
 */
export class SnapshotSeries {
  private readonly fields: string[];
  /** The number of the last interval between snapshots that has had one. */
  private served: number;
  private pending: Omit<SnapshotHeader, 'dataBytes'> | undefined;
  private isFailing = false;

  constructor(
    private readonly run: Run,
    private readonly queue: FrameQueue,
    private readonly ranks: Ranks,
    private readonly budget: ResourceBudget,
    private readonly emit: (event: RunEvent) => void,
  ) {
    this.fields = storedFieldsOf(run.problem);
    const lastStep = run.frames.at(-1)?.steps ?? -1;
    const last = run.snapshots.findLast(({ steps }) => steps <= lastStep);
    this.served = last ? this.intervalAt(last.time) : -1;
    if (ranks.rank === 0) this.attempt(0, () => discardSnapshotsAfter(run.directory, lastStep));
  }

  /** Has the writer thread encode the state if a snapshot is due. `commit` must follow before it next settles. */
  takeIfDue(simulation: Simulation): void {
    const { problem } = this.run;
    const { tally, survey } = simulation;
    const interval = this.intervalAt(tally.time);
    if (problem.output.snapshots === 0 || interval <= this.served) return;
    this.served = interval;
    const { fields } = this;
    this.pending = {
      ...tally,
      cellsPerLevel: survey.cellsPerLevel,
      fields,
      problem: problemChecksum(problem),
    };
    this.queue.encodeSnapshot(fields, simulation);
  }

  /** Writes the snapshot that was taken, once the queue has it. Rank 0 makes one file of all ranks' leaves. */
  commit(): void {
    const { pending, ranks, run, budget } = this;
    if (!pending) return;
    this.pending = undefined;
    const own = this.queue.takeSnapshot();
    const sizes = ranks.gather(own.length);
    const batches = this.gathered(own, sizes);
    if (ranks.rank === 0) {
      this.attempt(pending.time, () => {
        const dataBytes = sum(sizes);
        const framesLeft = Math.ceil((run.problem.time.end - pending.time) / run.frameInterval) + 1;
        if (!budget.reserveSnapshot(dataBytes, sum(pending.cellsPerLevel), framesLeft))
          throw new Error(NO_ROOM);
        // A failed write must not close the generator, in which the other ranks wait for this one.
        const chunks = { [Symbol.iterator]: () => ({ next: () => batches.next() }) };
        writeSnapshot(run.directory, { ...pending, dataBytes }, chunks);
        this.emit({ type: 'snapshot', time: pending.time });
      });
    }
    while (!batches.next().done);
  }

  /** Snapshots keep their spacing when a run is extended, as frames do. */
  private intervalAt(time: number): number {
    const { frames, snapshots } = this.run.problem.output;
    return Math.floor((time / this.run.frameInterval) * (snapshots / frames) + 1e-9);
  }

  /** On rank 0, the chunks of each rank in turn. */
  private *gathered(own: Uint8Array, sizes: number[]): Generator<Uint8Array> {
    const { rank, size } = this.ranks;
    const batchOf = range(size).map((sender) => Math.floor(sum(sizes.slice(0, sender)) / BATCH_BYTES));
    for (const batch of new Set(batchOf))
      yield* this.ranks.swap(
        range(size).map((to) => (to === 0 && batch === batchOf[rank] ? own : new Uint8Array())),
      );
  }

  /** Tells the user when snapshots begin to fail, and when they work again. */
  private attempt(time: number, work: () => void): void {
    const notify = (text: string): void => this.emit({ type: 'notice', text });
    try {
      work();
      if (this.isFailing) notify(`Snapshots are saved again from t = ${formatReal(time)}.`);
      this.isFailing = false;
    } catch (error) {
      const cause = isDiskFull(error) ? NO_ROOM : (error as Error).message.replace(/\.$/, '');
      if (!this.isFailing)
        notify(`Snapshots are left out from t = ${formatReal(time)}: ${cause}. The run goes on.`);
      this.isFailing = true;
    }
  }
}
