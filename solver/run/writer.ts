/** The thread that writes frames, straight from the surveyed leaves in the heap, while the next step runs. */
import { workerData } from 'node:worker_threads';
import { surveyedLeaves } from '../engine/leaves';
import { Workbench } from '../engine/workbench';
import { sendable } from '../errors';
import type { Leaves } from '../store/frame';
import { beginFrame } from '../store/frame-file';
import type { FrameOrder, WriterOrders, WriterReply } from './frame-queue';

const CHUNK_CELLS = 1 << 15;
/** A frame of one chunk is copied at once, so that the run need not wait for the disk. So many may queue. */
const MOST_COPIES = 8;

const { commission, port } = workerData as WriterOrders;
const bench = new Workbench(commission);
const reply = (message: WriterReply): void => port.postMessage(message);
let queue = Promise.resolve();
let waiting = 0;
let failed = false;

async function write(
  { run, index, tally, cellsPerLevel }: FrameOrder,
  chunks: Iterable<Leaves>,
): Promise<void> {
  const frame = await beginFrame(run, index, tally, cellsPerLevel);
  try {
    for (const chunk of chunks) frame.append(chunk);
    frame.finish();
  } catch (error) {
    frame.abandon();
    throw error;
  }
  reply({ type: 'written', index, time: tally.time });
}

function* readLeaves({ tiles }: FrameOrder, room: number): Generator<Leaves> {
  yield* surveyedLeaves(bench, tiles, room);
  reply({ type: 'copied' });
}

port.on('message', (order: FrameOrder) => {
  commission.heap.push(...order.slabs);
  const cells = order.cellsPerLevel.reduce((sum, count) => sum + count);
  const leaves = readLeaves(order, Math.min(cells, CHUNK_CELLS));
  const chunks = cells <= CHUNK_CELLS && waiting < MOST_COPIES ? [...leaves] : leaves;
  waiting++;
  queue = queue
    .then(() => (failed ? undefined : write(order, chunks)))
    .catch((error: unknown) => {
      failed = true;
      reply({ type: 'failed', error: sendable(error) });
    })
    .finally(() => waiting--);
});
