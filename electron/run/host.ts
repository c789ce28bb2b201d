import { getPriority, setPriority } from 'node:os';
import { InputError } from '../../solver/errors';
import type { RunEvent, RunHandle, RunRequest } from '../../solver/run/messages';
import { startRun } from '../../solver/run/start';
import type { LiveRun } from '../contract';

export interface HostListener {
  changed(live: LiveRun): void;
  frameSaved(directory: string): void;
  failed(error: unknown): void;
}

/**
 * Where it may, Chromium raises the priority of its main thread. On Linux the solver's threads would
 * inherit that, and starve the ones that draw.
 */
function dropRaisedPriority(): void {
  if (process.platform === 'linux' && getPriority() < 0) setPriority(0);
}

/** Hosts the solver's thread pool, for one run at a time. */
export class RunHost {
  live?: LiveRun;
  private handle?: RunHandle;
  private ended = Promise.resolve();

  constructor(private readonly listener: HostListener) {}

  start(request: RunRequest, title: string): void {
    if (this.handle) throw new InputError(`"${this.live?.title}" is still running. Stop it first.`);
    dropRaisedPriority();
    this.handle = startRun(request, (event) => this.receive(request.directory, event));
    this.live = { directory: request.directory, title, phase: 'starting', notices: [] };
    this.update({});
    this.ended = this.handle.done
      .then(
        (progress) => this.update({ progress }),
        (error) => this.listener.failed(error),
      )
      .finally(() => {
        this.handle = undefined;
        this.update({ phase: 'ended' });
      });
  }

  /** Pausing and stopping take effect when the solver has finished its step. */
  control(action: 'pause' | 'resume' | 'stop'): void {
    const phase = this.live?.phase;
    if (!this.handle || phase === 'stopping') return;
    if (action === 'pause' && phase === 'paused') return;
    this.handle[action]();
    this.update({ phase: ({ pause: 'pausing', resume: 'running', stop: 'stopping' } as const)[action] });
  }

  /** Resolves when the checkpoint is on disk. */
  stop(): Promise<void> {
    this.control('stop');
    return this.ended;
  }

  private receive(directory: string, event: RunEvent): void {
    const { phase, notices = [] } = this.live ?? {};
    if (event.type === 'frame') this.listener.frameSaved(directory);
    if (event.type === 'notice') this.update({ notices: [...notices, event.text] });
    if (event.type === 'paused' && phase === 'pausing') this.update({ phase: 'paused' });
    if (event.type === 'progress') {
      this.update({ progress: event.progress, ...(phase === 'starting' && { phase: 'running' }) });
    }
  }

  private update(change: Partial<LiveRun>): void {
    if (!this.live) return;
    this.live = { ...this.live, ...change };
    this.listener.changed(this.live);
  }
}
