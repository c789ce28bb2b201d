// Reads exported files with ffmpeg and poppler, which share no code with the app.
import { execFileSync } from 'node:child_process';

export interface Pixels {
  width: number;
  height: number;
  /** RGBA. */
  data: Buffer;
}

export function tool(program: string, ...args: string[]): Buffer {
  return execFileSync(program, args, { maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });
}

export function probe(file: string) {
  const report = tool(
    'ffprobe',
    ...'-v error -count_frames -show_streams -show_format -of json'.split(' '),
    file,
  );
  const { streams, format } = JSON.parse(report.toString());
  return { ...streams[0], frames: Number(streams[0].nb_read_frames), seconds: Number(format.duration) };
}

/** Every frame of a picture or a movie, after a filter if there is one, at the size that it then has. */
export function framesOf(
  file: string,
  { width, height }: { width: number; height: number },
  filter = 'null',
): Pixels[] {
  const options =
    '-fps_mode passthrough -sws_flags accurate_rnd+full_chroma_int -f rawvideo -pix_fmt rgba -'.split(' ');
  const bytes = tool('ffmpeg', '-v', 'error', '-xerror', '-i', file, '-vf', filter, ...options);
  const length = 4 * width * height;
  if (bytes.length % length !== 0) throw new Error(`${file} is not ${width} by ${height}.`);
  return Array.from({ length: bytes.length / length }, (_, frame) => ({
    width,
    height,
    data: bytes.subarray(frame * length, (frame + 1) * length),
  }));
}

export function pictureOf(file: string, size = probe(file)): Pixels {
  return framesOf(
    file,
    size,
    `scale=${size.width}:${size.height}:flags=area+accurate_rnd+full_chroma_int`,
  )[0];
}

export function pdfAsPng(file: string, dpi: number): string {
  tool('pdftoppm', '-r', String(dpi), '-png', '-singlefile', file, file);
  return `${file}.png`;
}

export function colourAt({ width, data }: Pixels, x: number, y: number): number[] {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 4)];
}

/** The mean difference of a colour channel, out of 255. */
export function meanDifference(a: Pixels, b: Pixels): number {
  let sum = 0;
  for (let at = 0; at < a.data.length; at++) if (at % 4 < 3) sum += Math.abs(a.data[at] - b.data[at]);
  return sum / (0.75 * a.data.length);
}

/** How much darker than white a picture is in all. */
export function inkOf(picture: Pixels): number {
  return meanDifference(picture, { ...picture, data: Buffer.alloc(picture.data.length, 255) });
}

/** The words of a PDF and their centres, in points from the top left. */
export function wordsOf(file: string): { text: string; x: number; y: number }[] {
  const boxes = tool('pdftotext', '-bbox', file, '-').toString();
  return [...boxes.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
    ([, left, top, right, bottom, text]) => ({
      text,
      x: (Number(left) + Number(right)) / 2,
      y: (Number(top) + Number(bottom)) / 2,
    }),
  );
}
