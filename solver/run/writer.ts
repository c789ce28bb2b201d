/** The thread that writes frames, straight from the surveyed leaves in the heap, while the next step runs. */
import { workerData } from 'node:worker_threads';
import { surveyedLeaves } from '../engine/leaves';
import { Workbench } from '../engine/workbench';
import { sendable } from '../errors';
import { beginFrame } from '../store/frame-file';
import type { FrameOrder, WriterOrders, WriterReply } from './frame-queue';

const CHUNK_CELLS = 1 << 17;

const { commission, port } = workerData as WriterOrders;
const bench = new Workbench(commission);
const reply = (message: WriterReply): void => port.postMessage(message);

async function write({ run, index, tally, cellsPerLevel, tiles, slabs }: FrameOrder): Promise<void> {
  commission.heap.push(...slabs);
  const frame = await beginFrame(run, index, tally, cellsPerLevel);
  try {
    const cells = cellsPerLevel.reduce((sum, count) => sum + count);
    for (const chunk of surveyedLeaves(bench, tiles, Math.min(cells, CHUNK_CELLS))) frame.append(chunk);
    reply({ type: 'copied' });
    frame.finish();
  } catch (error) {
    frame.abandon();
    throw error;
  }
  reply({ type: 'written', index, time: tally.time });
}

port.on('message', (order: FrameOrder) => {
  write(order).catch((error: unknown) => reply({ type: 'failed', error: sendable(error) }));
});
