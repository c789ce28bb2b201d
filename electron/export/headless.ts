import { app, BrowserWindow } from 'electron';
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import type { Answer } from '../../solver/analysis/queries';
import { packagePath } from '../../solver/base/paths';
import type { RenderJob, RenderMessage } from '../../solver/figure/job';
import type { Chunk } from '../../solver/figure/sink';
import type { AnalysisRequest } from '../analysis/worker';
import type { Run } from '../contract';
import { serveRequests } from '../ipc';
import { PAGE_URL, servePage } from '../page';
import { Thread } from '../thread';
import { printToPdf } from './print';

const RENDER_URL = new URL('render.html', PAGE_URL).href;
const MOST_BYTES_A_LINE = 2 ** 16;

async function serve(address: string): Promise<void> {
  const socket = connect(address);
  // The command closes the socket when it has all it needs, or has been cancelled, or has died.
  socket.on('error', () => {}).on('close', () => app.exit(0));
  const send = (message: RenderMessage): Promise<unknown> =>
    new Promise((sent) => socket.write(`${JSON.stringify(message)}\n`, sent));
  const sendChunk = async ({ bytes, position, frame }: Chunk): Promise<void> => {
    for (let at = 0; at < bytes.length; at += MOST_BYTES_A_LINE) {
      const base64 = Buffer.from(bytes.subarray(at, at + MOST_BYTES_A_LINE)).toString('base64');
      await send({
        type: 'chunk',
        base64,
        frame,
        position: position === undefined ? undefined : position + at,
      });
    }
  };

  const [line] = await once(createInterface(socket), 'line');
  const job: RenderJob = JSON.parse(line);
  const runAt = (directory: string): Run => {
    const run = job.runs.find((candidate) => candidate.directory === directory);
    if (!run) throw new Error(`${directory} is not part of this figure.`);
    return run;
  };

  servePage();
  const analysisThread = new Thread<AnalysisRequest, Answer[]>('analysis-worker.js');
  analysisThread.warmUp();
  const window = new BrowserWindow({
    show: false,
    width: 320,
    height: 240,
    webPreferences: {
      preload: packagePath('dist', 'electron', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      spellcheck: false,
      backgroundThrottling: false,
    },
  });
  window.webContents.on('render-process-gone', (_, { reason }) =>
    send({
      type: 'failed',
      message: `The renderer stopped (${reason}). Nothing was written.`,
      isBadInput: false,
    }),
  );
  serveRequests(
    window,
    {
      renderJob: async () => job,
      examineFrame: async (directory, index, queries, unfolding) =>
        analysisThread.ask({ run: runAt(directory), index, queries, unfolding }),
      writeOutput: sendChunk,
      printOutput: async (print) => sendChunk({ bytes: await printToPdf(print) }),
      renderProgress: (fraction) => send({ type: 'progress', fraction }),
      renderEnded: send,
    },
    RENDER_URL,
  );
  await window.loadURL(RENDER_URL);
}

/** Does one job for `rapidity render`, in a window that is never shown. No error may open a dialog here. */
export function renderHeadless(address: string): Promise<void> {
  const fail = (error: unknown): void => {
    console.error(error);
    app.exit(1);
  };
  process.on('uncaughtException', fail);
  return serve(address).catch(fail);
}
