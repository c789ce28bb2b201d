/** The thread that leads a run, so that its host's event loop stays free. */
import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { sendable } from '../errors';
import { parseProblem } from '../problem/read';
import { assertNoRun, createRun, lockRun, openRun } from '../store/run-folder';
import { withSoundEnd } from '../store/soundness';
import { Conductor } from './conductor';
import type { RunSummary } from './messages';
import type { CoordinatorMessage, CoordinatorOrders } from './start';

const { request, control } = workerData as CoordinatorOrders;
const { directory, problemText } = request;
const post = (message: CoordinatorMessage): void => parentPort?.postMessage(message);

// On Linux this applies to this thread and to those that it starts, so the window is drawn before they run.
if (process.versions.electron && process.platform === 'linux') setPriority(Math.max(getPriority(), 5));

async function startAfresh(text: string): Promise<RunSummary> {
  assertNoRun(directory);
  const conductor = new Conductor(parseProblem(text).problem, request, control, post);
  let unlock: (() => void) | undefined;
  try {
    const simulation = await conductor.load();
    const run = createRun(directory, text);
    unlock = lockRun(directory);
    return await conductor.conduct(run, simulation);
  } finally {
    await conductor.close();
    unlock?.();
  }
}

async function goOn(): Promise<RunSummary> {
  openRun(directory);
  const unlock = lockRun(directory);
  let conductor: Conductor | undefined;
  try {
    // Opened again, since another process may have added frames until the lock was ours.
    const run = await withSoundEnd(openRun(directory), (damage) =>
      post({ type: 'notice', text: `${damage} The run goes on from an earlier one.` }),
    );
    conductor = new Conductor(run.problem, request, control, post, run);
    return await conductor.conduct(run, await conductor.load(run));
  } finally {
    await conductor?.close();
    unlock();
  }
}

try {
  post({ type: 'done', summary: await (problemText === undefined ? goOn() : startAfresh(problemText)) });
} catch (error) {
  post({ type: 'failed', error: sendable(error) });
}
