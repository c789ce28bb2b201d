// Runs in the page of `rapidity render`, and does there what that page does, for any number of jobs.
import { figureOf } from '../../renderer/figure/document/job-figure';
import { collected } from '../../renderer/figure/encode/png';
import { notesOn } from '../../renderer/figure/output/export-figure';
import { OffscreenRenderer } from '../../renderer/figure/output/offscreen-renderer';
import { writeSheetAsPng } from '../../renderer/figure/output/stills';
import { base64Of } from '../../renderer/figure/sheet/base64';
import { createFigureRenderer } from '../../renderer/figure/sheet/figure-renderer';
import type { RenderJob } from '../../solver/figure/job';

const offscreen = new OffscreenRenderer();

async function drawJob(job: RenderJob) {
  const task = { offscreen, signal: new AbortController().signal };
  offscreen.caveats.clear();
  const renderer = await createFigureRenderer(figureOf(job), job.runs, job.format === 'frames', task.signal);
  const frames = [];
  for (let frame = 0; frame < renderer.count; frame++) {
    const sheet = await renderer.sheetAt(frame);
    const png = await collected((write) => writeSheetAsPng(renderer, sheet, '', write, task), 'image/png');
    const texts = new DOMParser().parseFromString(`<svg>${sheet.over}</svg>`, 'text/html');
    frames.push({
      base64: base64Of(new Uint8Array(await png.arrayBuffer())),
      texts: [...texts.querySelectorAll('text')].map(({ textContent }) => textContent),
    });
  }
  return { frames, notes: [...notesOn(renderer, job.format), ...offscreen.caveats] };
}

export type DrawJob = typeof drawJob;

Object.assign(window, { drawJob });
