import { parentPort } from 'node:worker_threads';
import { sendable } from '../../solver/errors';
import { planProblem } from '../../solver/planning/plan';
import { branchRun } from '../../solver/store/run-folder';
import type { Outcome } from '../thread';

const errands = { plan: planProblem, branch: branchRun };

type Errands = typeof errands;

export type Errand = {
  [Name in keyof Errands]: { name: Name; args: Parameters<Errands[Name]> };
}[keyof Errands];

parentPort?.on('message', ({ name, args }: Errand) => {
  try {
    const value = (errands[name] as (...args: unknown[]) => unknown)(...args);
    parentPort?.postMessage({ value } satisfies Outcome<unknown>);
  } catch (error) {
    parentPort?.postMessage({ error: sendable(error) } satisfies Outcome<never>);
  }
});
