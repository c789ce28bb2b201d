import { InputError } from '../../solver/errors';
import { channelsOf } from '../layers/gpu';
import type { Encoder, Reel } from './encode/encoder';
import { gifEncoder, MOST_GIF_FPS } from './encode/gif';
import { collected, type Write } from './encode/png';
import { videoEncoder } from './encode/video';
import { paint, share, type Crew } from './painter';
import type { Production } from './sheet/production';
import { writeSheetAsPng } from './stills';

export type MovieFormat = 'mp4' | 'webm' | 'gif';

/** A frame of these formats is held whole. */
const MOST_FRAME_PIXELS = 8192 * 4352;
const PALETTE_SAMPLES = 4;
const SAMPLE_WIDTH = 400;

export function checkMovie({ pixels: { width, height }, figure }: Production, format: MovieFormat): void {
  if (width * height > MOST_FRAME_PIXELS)
    throw new InputError(
      `A frame of ${width} × ${height} pixels is too large for a movie. Choose a smaller size, or a PNG sequence.`,
    );
  if (format === 'gif' && figure.movie.fps > MOST_GIF_FPS)
    throw new InputError(`A GIF plays at most ${MOST_GIF_FPS} frames a second.`);
}

async function frameOf(
  production: Production,
  frame: number,
  crew: Crew,
  shrink = 1,
): Promise<Uint8ClampedArray> {
  const { pixels, extent } = production;
  const region = {
    x: 0,
    y: 0,
    width: Math.ceil(shrink * pixels.width),
    height: Math.ceil(shrink * pixels.height),
  };
  const finish = { scale: shrink * extent.pixelsPerUnit, region, hasAlpha: false };
  return (await paint(production, await production.sheetAt(frame), finish, crew)).data;
}

async function encoderFor(
  production: Production,
  format: MovieFormat,
  reel: Reel,
  crew: Crew,
): Promise<Encoder> {
  if (format !== 'gif') return videoEncoder(format, reel);
  const { ink, count } = production;
  const frames = Array.from({ length: PALETTE_SAMPLES }, (_, sample) =>
    Math.round((sample * (count - 1)) / (PALETTE_SAMPLES - 1)),
  );
  const samples = [];
  for (const frame of new Set(frames))
    samples.push(await frameOf(production, frame, crew, Math.min(1, SAMPLE_WIDTH / reel.width)));
  const exact = [ink.canvas, ink.text].map((colour) =>
    channelsOf(colour).map((channel) => Math.round(255 * channel)),
  );
  return gifEncoder(reel, samples, exact);
}

/** Draws and encodes one frame at a time, and waits for the file to take it, so memory does not grow with length. */
export async function writeMovie(
  production: Production,
  format: MovieFormat,
  packet: string,
  write: Write,
  crew: Crew,
): Promise<void> {
  checkMovie(production, format);
  const { pixels, count, figure } = production;
  const { fps, quality } = figure.movie;
  const encoder = await encoderFor(
    production,
    format,
    { ...pixels, fps, quality, count, packet, write },
    crew,
  );
  try {
    let shown: { key: string; rgba: Uint8ClampedArray } | undefined;
    for (let frame = 0; frame < count; frame++) {
      const key = production.keyAt(frame);
      if (key !== shown?.key) shown = { key, rgba: await frameOf(production, frame, crew) };
      await encoder.add(shown.rgba);
      crew.signal.throwIfAborted();
      crew.onProgress?.((frame + 1) / count);
    }
    await encoder.finish();
  } catch (error) {
    await encoder.abandon?.().catch(() => {});
    throw error;
  }
}

export async function writeSequence(
  production: Production,
  packet: string,
  write: (png: Uint8Array, frame: number) => Promise<unknown>,
  crew: Crew,
): Promise<void> {
  const { count } = production;
  let shown: { key: string; png: Blob } | undefined;
  for (let frame = 0; frame < count; frame++) {
    const key = production.keyAt(frame);
    if (key !== shown?.key) {
      const sheet = await production.sheetAt(frame);
      shown = {
        key,
        png: await collected(
          (part) => writeSheetAsPng(production, sheet, packet, part, share(crew, frame, count)),
          'image/png',
        ),
      };
    }
    await write(new Uint8Array(await shown.png.arrayBuffer()), frame);
    crew.signal.throwIfAborted();
    crew.onProgress?.((frame + 1) / count);
  }
}
