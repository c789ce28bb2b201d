import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Answer } from '../../solver/analysis/queries';
import { revive } from '../../solver/errors';
import { packagePath } from '../../solver/paths';
import type { Job, Outcome } from './worker';

/** Hands jobs in turn to the thread that reads frames and extracts geometry. A thread that dies is replaced. */
export class Analyst {
  private worker?: Worker = this.spawn();
  private queue: Promise<unknown> = Promise.resolve();

  examine(job: Job): Promise<Answer[]> {
    const answers = this.queue.then(() => this.send(job));
    this.queue = answers.catch(() => {});
    return answers;
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private spawn(): Worker {
    return new Worker(packagePath('dist', 'electron', 'analysis-worker.js')).on('error', (error) => {
      console.error(error);
      this.worker = undefined;
    });
  }

  private async send(job: Job): Promise<Answer[]> {
    this.worker ??= this.spawn();
    this.worker.postMessage(job);
    const [outcome] = (await once(this.worker, 'message')) as [Outcome];
    if ('error' in outcome) throw revive(outcome.error);
    return outcome.answers;
  }
}
