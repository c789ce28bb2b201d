import type { ErrorDetails } from '../base/errors';
import { formatCount, formatReal, formatScaled } from '../base/numbers';
import type { RunRequest, RunSummary } from '../run/messages';
import type { Tally } from '../store/frame';
import { formatDuration, quoted } from './format';
import { STOP_SIGNALS } from './interrupt';
import { ProgressDisplay } from './progress';
import { announce } from './ranks';
import { optimiseSparingly } from './warm-up';

/** npm passes a Ctrl-C on to a child that the terminal has told already, so one press can arrive twice. */
const ECHO_MS = 1000;

/** Runs to the end or to a signal, showing progress, and prints the summary. */
export async function followRun(request: RunRequest, json = false): Promise<void> {
  const { startRun } = await import('../run/start');
  optimiseSparingly(request);
  const { directory } = request;
  const display = new ProgressDisplay(process.stderr);
  let stoppedAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (stoppedAt === undefined) {
      stoppedAt = performance.now();
      display.say('Saving a checkpoint. Interrupt again to quit without it.');
      handle.stop();
    } else if ((signal === 'SIGINT' || signal === 'SIGTERM') && performance.now() - stoppedAt > ECHO_MS) {
      display.clear();
      // Exiting would wait for threads that are inside a kernel.
      process.kill(process.pid, 'SIGKILL');
    }
  };
  const handle = startRun(announce(request), (event) => {
    if (event.type === 'progress') display.update(event.progress);
    if (event.type === 'notice') display.say(event.text);
  });

  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  const summary = await handle.done
    .catch((error: Error) => Promise.reject(withWayOn(error, directory)))
    .finally(() => {
      for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
      display.clear();
    });

  console.log(json ? JSON.stringify({ directory, ...summary }) : describeSummary(directory, summary));
  if (summary.outcome === 'stopped') {
    console.error(`To go on: rapidity resume ${quoted(directory)}`);
    process.exitCode = 1;
  }
}

function withWayOn(error: Error & ErrorDetails, directory: string): Error {
  if (error.checkpoint === undefined) return error;
  const resume = `rapidity resume ${quoted(directory)}`;
  error.message += `\nTo go on from there: ${resume}\nWith another scheme: ${resume} --out NEW --set scheme.cfl=0.4`;
  return error;
}

export function describeFallbacks(tally: Tally): string {
  const floors = ` (adding ${formatReal(tally.flooredMass, 3)} to D and ${formatReal(tally.flooredEnergy, 3)} to U)`;
  const counts: [number, string][] = [
    [tally.limitedCells, 'flattened'],
    [tally.firstOrderCells, 'at first order'],
    [tally.tracerLimitedCells, 'with a first-order tracer'],
    [tally.hllFaces, 'faces left to HLL'],
    [tally.flooredCells, `floored${floors}`],
    [tally.retriedSteps, 'steps retried'],
  ];
  const seen = counts.filter(([count]) => count > 0);
  return seen.map(([count, label]) => `${formatCount(count)} ${label}`).join(', ') || 'none';
}

function describeSummary(directory: string, summary: RunSummary): string {
  const { outcome, time, steps, cells, cellUpdates, wallSeconds, backend, threads } = summary;
  return [
    `${outcome === 'finished' ? 'Finished' : 'Stopped'} at t = ${formatReal(time)} after ${formatCount(steps)} steps, ` +
      `with ${formatCount(cells)} cells, in ${formatDuration(wallSeconds)} ` +
      `(${backend} backend, ${summary.ranks ? `${summary.ranks.length} ranks of ` : ''}${threads} thread${threads === 1 ? '' : 's'}).`,
    `Cell updates: ${formatScaled(cellUpdates)}. Fallbacks: ${describeFallbacks(summary)}.`,
    `The run is in ${directory}`,
  ].join('\n');
}
