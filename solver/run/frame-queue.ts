import { MessageChannel } from 'node:worker_threads';
import type { MessagePort, Worker } from 'node:worker_threads';
import type { Mesh } from '../engine/mesh';
import type { Simulation } from '../engine/simulation';
import type { Commission } from '../engine/workbench';
import { revive } from '../errors';
import type { SentError } from '../errors';
import type { Heap } from '../kernel/lanes';
import { startThread, waitingMessages } from '../pool/threads';
import type { Tally } from '../store/frame';
import type { Run } from '../store/run-folder';
import type { Gate } from './gate';
import type { RunEvent } from './messages';

export interface WriterOrders {
  commission: Commission;
  control: Int32Array;
  port: MessagePort;
}

export interface FrameOrder {
  run: Run;
  index: number;
  tally: Tally;
  cellsPerLevel: number[];
  tiles: number[];
  /** The slabs that the heap has gained since the last order. */
  slabs: Heap;
}

export type WriterReply =
  | { type: 'copied' }
  /** The disk is full, and the writer keeps trying. */
  | { type: 'blocked'; cause: string }
  | { type: 'written'; index: number; time: number }
  | { type: 'failed'; error: SentError };

/** The coordinator's end of the writer thread. */
export class FrameQueue {
  /** The last frame that it has made whole. */
  lastWritten: { index: number; time: number } | undefined;
  private readonly thread: Worker;
  private readonly port: MessagePort;
  private readonly pending = { copied: 0, written: 0 };
  private sentSlabs: number;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly mesh: Mesh,
    private readonly gate: Gate,
    private readonly emit: (event: RunEvent) => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    const orders: WriterOrders = { commission: mesh.commission(), control: gate.control, port: port2 };
    this.sentSlabs = mesh.heap.length;
    this.thread = startThread('writer', orders, [port2]);
    this.thread.on('error', (error) => this.receive({ type: 'failed', error }));
    this.port = port1.on('message', (reply: WriterReply) => this.receive(reply));
  }

  /** The simulation must not settle again until `until('copied')` has resolved. */
  add(run: Run, index: number, { tally, survey, activeTiles }: Simulation): void {
    const slabs = this.mesh.heap.slice(this.sentSlabs);
    this.sentSlabs += slabs.length;
    const order: FrameOrder = {
      run,
      index,
      tally,
      cellsPerLevel: survey.cellsPerLevel,
      tiles: activeTiles,
      slabs,
    };
    this.port.postMessage(order);
    this.pending.copied++;
    this.pending.written++;
  }

  /** Passes on the writer's news from inside a step. */
  poll(): void {
    for (const reply of waitingMessages<WriterReply>(this.port)) this.receive(reply);
    if (this.failure) throw this.failure;
  }

  async until(stage: 'copied' | 'written'): Promise<void> {
    while (this.pending[stage] > 0 && !this.failure)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
  }

  async close(): Promise<void> {
    this.port.close();
    await this.thread.terminate();
  }

  private receive(reply: WriterReply): void {
    if (reply.type === 'failed') this.failure ??= revive(reply.error);
    else if (reply.type === 'blocked') this.gate.block('a frame', reply.cause);
    else this.pending[reply.type]--;
    if (reply.type === 'written') {
      this.lastWritten = { index: reply.index, time: reply.time };
      this.gate.unblock('a frame');
      this.emit({ type: 'frame', ...this.lastWritten });
    }
    this.wake?.();
  }
}
