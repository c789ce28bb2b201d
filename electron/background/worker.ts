import { parentPort } from 'node:worker_threads';
import { sendable } from '../../solver/base/errors';
import { forecastProblem } from '../../solver/setup/forecast';
import { branchRun } from '../../solver/store/run-folder';
import type { Outcome } from '../thread';

const handlers = { forecast: forecastProblem, branch: branchRun };

type Handlers = typeof handlers;

export type BackgroundJob = {
  [Name in keyof Handlers]: { name: Name; args: Parameters<Handlers[Name]> };
}[keyof Handlers];

parentPort?.on('message', ({ name, args }: BackgroundJob) => {
  try {
    const value = (handlers[name] as (...args: unknown[]) => unknown)(...args);
    parentPort?.postMessage({ value } satisfies Outcome<unknown>);
  } catch (error) {
    parentPort?.postMessage({ error: sendable(error) } satisfies Outcome<never>);
  }
});
