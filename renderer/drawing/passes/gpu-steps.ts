import type { WebGLRenderer } from 'three';

/** Work for the GPU that pauses after each short piece. A piece may give a test that must pass before the next. */
export type Steps<Result = void> = Generator<(() => boolean) | undefined, Result, undefined>;

const contextOf = (gl: WebGLRenderer): WebGL2RenderingContext => gl.getContext() as WebGL2RenderingContext;

/** Draws, and then says whether any fragment passed. */
export function* anyFragments(gl: WebGLRenderer, draw: () => void): Steps<boolean> {
  const context = contextOf(gl);
  const query = context.createQuery();
  try {
    context.beginQuery(context.ANY_SAMPLES_PASSED, query);
    draw();
    context.endQuery(context.ANY_SAMPLES_PASSED);
    yield () => context.getQueryParameter(query, context.QUERY_RESULT_AVAILABLE);
    return Boolean(context.getQueryParameter(query, context.QUERY_RESULT));
  } finally {
    context.deleteQuery(query);
  }
}

async function until(context: WebGL2RenderingContext, isReady: () => boolean): Promise<void> {
  context.flush();
  do await new Promise((later) => setTimeout(later));
  while (!context.isContextLost() && !isReady());
}

/** Resolves once the GPU has done all that it has been given. The page goes on meanwhile. */
export async function gpuIdle(gl: WebGLRenderer): Promise<void> {
  const context = contextOf(gl);
  const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  await until(context, () => context.getSyncParameter(fence, context.SYNC_STATUS) === context.SIGNALED);
  context.deleteSync(fence);
}

const BATCH_MILLISECONDS = 40;
const MOST_STEPS_A_BATCH = 8;

/**
 * Runs steps to their end, or until the signal. If they are paced, the GPU never has more than a moment's work
 * waiting: the window is drawn by the same queue, and nothing can be taken back from it.
 */
export async function runSteps(
  gl: WebGLRenderer,
  steps: Steps,
  { signal, isPaced }: { signal: AbortSignal; isPaced: boolean },
): Promise<void> {
  let [batch, taken, start] = [1, 0, performance.now()];
  for (const isReady of steps) {
    if (isReady) await until(contextOf(gl), isReady);
    else if (isPaced && ++taken >= batch) {
      await gpuIdle(gl);
      const fitting = Math.floor((taken * BATCH_MILLISECONDS) / (performance.now() - start));
      batch = Math.max(1, Math.min(fitting, 2 * batch, MOST_STEPS_A_BATCH));
      [taken, start] = [0, performance.now()];
    }
    if (signal.aborted || contextOf(gl).isContextLost()) return;
  }
}
