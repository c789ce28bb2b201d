import type { Forecast, forecastProblem } from '../../solver/setup/forecast';
import { Thread } from '../thread';
import type { BackgroundJob } from './worker';

const BUNDLE = 'background-worker.js';

/** Work that would hold up the window. Copying has a thread of its own, so the form stays quick meanwhile. */
export class BackgroundJobs {
  private readonly forecaster = new Thread<BackgroundJob, Forecast>(BUNDLE);
  private readonly copier = new Thread<BackgroundJob, unknown>(BUNDLE);

  forecast(...args: Parameters<typeof forecastProblem>): Promise<Forecast> {
    return this.forecaster.ask({ name: 'forecast', args });
  }

  branch(directory: string, frame: number, out: string, end: number): Promise<unknown> {
    return this.copier.ask({ name: 'branch', args: [directory, frame, out, [`time.end=${end}`]] });
  }

  async close(): Promise<void> {
    await this.copier.idle();
    await Promise.all([this.forecaster.close(), this.copier.close()]);
  }
}
