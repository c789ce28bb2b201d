// The page of `rapidity render`. It does one job, and says how it went.
import { deliver, notesOn, summaryOf } from './deliver';
import { figureOf } from './job-figure';
import { Studio } from './studio';

function fail(error: unknown): void {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  void rapidity.renderEnded({ type: 'failed', message, isBadInput: name === 'InputError' });
}

async function render(): Promise<void> {
  const job = await rapidity.renderJob();
  const studio = new Studio();
  const production = await deliver(figureOf(job), job.runs, job.format, {
    studio,
    signal: new AbortController().signal,
    onProgress: (fraction) => void rapidity.renderProgress(fraction),
  });
  await rapidity.renderEnded({
    type: 'done',
    summary: summaryOf(production, job.format),
    notes: [...notesOn(production, job.format), ...studio.caveats],
  });
}

// Nobody is watching, so an error that nothing catches must not leave the command waiting.
addEventListener('error', ({ error }) => error && fail(error));
addEventListener('unhandledrejection', ({ reason }) => fail(reason));
render().catch(fail);
