import type { WebGLRenderer } from 'three';
import { gpuIdle, runSteps } from './gpu-steps';
import type { ScenePasses, Setting } from './scene-passes';

/** The hand has stopped once nothing has changed for this long. */
const REST_MILLISECONDS = 120;
/** Drafts are as fine as they can be in this time. */
const DRAFT_MILLISECONDS = 120;
const COARSEST = 3;

/**
 * Keeps a canvas up with a scene that changes. Each change gets a draft, and the picture is refined when they stop.
 * The canvas is `aria-busy` until then, and the page's timeline has a measure of each draft and refinement.
 */
export class ProgressivePicture {
  private waiting?: Setting;
  private isDrawing = false;
  private refining = new AbortController();
  private coarsening: number;

  /** `finest` is the least coarsening of a draft. One that needs none can afford its shadows too. */
  constructor(
    private readonly gl: WebGLRenderer,
    private readonly passes: ScenePasses,
    private readonly finest: number,
  ) {
    this.coarsening = finest;
  }

  show(setting: Setting): void {
    this.waiting = setting;
    this.refining.abort();
    if (!this.isDrawing) void this.catchUp();
  }

  stop(): void {
    this.waiting = undefined;
    this.refining.abort();
  }

  private async catchUp(): Promise<void> {
    const canvas = this.gl.domElement;
    this.isDrawing = true;
    canvas.ariaBusy = 'true';
    try {
      for (let setting; (setting = this.waiting);) {
        this.waiting = undefined;
        const { signal } = (this.refining = new AbortController());
        await this.draft(setting);
        await rest(signal);
        if (!signal.aborted) await this.refine(setting, signal);
      }
    } finally {
      this.isDrawing = false;
      canvas.ariaBusy = 'false';
    }
  }

  private async draft(setting: Setting): Promise<void> {
    const start = performance.now();
    this.passes.draft(setting, this.coarsening, this.coarsening === 1);
    await gpuIdle(this.gl);
    const duration = measure('draft', start);
    const ifFiner = duration * (this.coarsening / (this.coarsening - 1)) ** 2;
    if (duration > DRAFT_MILLISECONDS) this.coarsening = Math.min(COARSEST, this.coarsening + 1);
    else if (ifFiner < DRAFT_MILLISECONDS) this.coarsening = Math.max(this.finest, this.coarsening - 1);
  }

  private async refine(setting: Setting, signal: AbortSignal): Promise<void> {
    const start = performance.now();
    await runSteps(this.gl, this.passes.refine(setting, true), { signal, isPaced: true });
    if (signal.aborted) return;
    await gpuIdle(this.gl);
    measure('refinement', start);
  }
}

function rest(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((rested) => {
    setTimeout(rested, REST_MILLISECONDS);
    signal.addEventListener('abort', () => rested());
  });
}

/** Observers and the profiler get the measure, and the page keeps none. */
function measure(name: string, start: number): number {
  const { duration } = performance.measure(name, { start });
  performance.clearMeasures(name);
  return duration;
}
