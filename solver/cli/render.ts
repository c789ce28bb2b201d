import { existsSync, openAsBlob, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../base/errors';
import {
  arrangementNames,
  pagePresets,
  pictureFormatNames,
  pictureFormats,
  type ArrangementName,
  type PictureFormat,
} from '../figure/formats';
import type { RenderJob } from '../figure/job';
import { jsonIn } from '../figure/packet';
import { renderInApp } from '../figure/render';
import { Sink } from '../figure/sink';
import { parseSize } from '../figure/size';
import { findFrame, lostSnapshots, openRun, type Run } from '../store/run-folder';
import { interruptible } from './interrupt';
import { setOption } from './options';
import { ProgressDisplay } from './progress';
import { mirrorOption, repeatOption } from './unfolding-options';

interface Options extends Record<string, unknown> {
  out: string;
  view?: string;
  frame?: 'all' | (number | 'last')[];
  field?: string[];
  panels?: ArrangementName;
  size?: object;
  turntable?: boolean;
  set?: string[];
}

/** The options that stand for one setting of the figure each. */
const shorthands = {
  dpi: 'page.dpi',
  background: 'background',
  title: 'title',
  mirror: 'view.mirror',
  repeat: 'view.repeat',
  fps: 'movie.fps',
  seconds: 'movie.seconds',
  from: 'movie.from',
  to: 'movie.to',
  quality: 'movie.quality',
};

function parsed<T>(parse: (text: string) => T | undefined, advice: string): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}

const number = parsed(
  (text) => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined),
  'Give a number.',
);

function parseFrames(text: string): Options['frame'] {
  const parts = text.toLowerCase().split(',');
  if (parts.join() === 'all') return 'all';
  return parts.every((part) => /^(\d+|last)$/.test(part))
    ? parts.map((part) => (part === 'last' ? part : Number(part)))
    : undefined;
}

function formatOf({ out, frame }: Options): PictureFormat {
  const extension = extname(out).toLowerCase();
  const format = pictureFormatNames.find((name) => extension && pictureFormats[name].extension === extension);
  if (format && frame === 'all' && !pictureFormats[format].isMovie)
    throw new InputError('--frame all writes a PNG a frame, so --out must name a folder.');
  if (format || frame === 'all') return format ?? 'frames';
  throw new InputError(
    `Cannot tell the format of "${out}". End it in .png, .svg, .pdf, .mp4, .webm, .gif or .json, or add --frame all for a folder of PNGs.`,
  );
}

async function sourceOf(file: string): Promise<RenderJob['source']> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new InputError(`There is no file ${file}.`);
  const json = await jsonIn(await openAsBlob(file));
  if (json === undefined)
    throw new InputError(`${file} is no saved view, and no figure or movie from Rapidity.`);
  return { name: file, json };
}

function assignmentOf(text: string): [string, unknown] {
  const [, key, value] = /^\s*([\w.]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!key) throw new InputError(`--set ${text}: give a key and a value, as in font=serif.`);
  try {
    return [key, JSON.parse(value)];
  } catch {
    return [key, value];
  }
}

function settingsOf(options: Options, frozenAt?: number): RenderJob['settings'] {
  const { size, turntable, set = [] } = options;
  const all: RenderJob['settings'] = [
    ['page', size && { dpi: null, ...size }],
    ['movie', frozenAt === undefined ? undefined : { from: frozenAt, to: frozenAt }],
    ['movie.camera', turntable && 'turntable'],
    ...Object.entries(shorthands).map(([option, key]): [string, unknown] => [key, options[option]]),
    ...set.map(assignmentOf),
  ];
  return all.filter(([, value]) => value !== undefined);
}

async function jobOf(directories: string[], options: Options): Promise<RenderJob> {
  const runs = directories.map((directory): Run => ({
    ...openRun(directory),
    directory: resolve(directory),
  }));
  for (const run of runs) findFrame(run, 'last');
  for (const lost of runs.flatMap(lostSnapshots)) console.error(`note: ${lost} It is left out.`);
  const format = formatOf(options);
  const { isMovie } = pictureFormats[format];
  const frames = Array.isArray(options.frame)
    ? options.frame.map((frame) => findFrame(runs[0], frame))
    : undefined;
  if (isMovie && frames && frames.length > 1)
    throw new InputError('A movie takes a range of times: give --from and --to.');
  const idle = ['fps', 'seconds', 'from', 'to', 'quality', 'turntable'].find(
    (option) => options[option] !== undefined,
  );
  if (idle && !isMovie && format !== 'json')
    throw new InputError(`--${idle} is for a movie, and ${options.out} is a figure.`);
  const saved = join(directories[0], 'view.json');
  const file = options.view ?? (existsSync(saved) ? saved : undefined);
  return {
    runs,
    format,
    source: file === undefined || file === 'default' ? undefined : await sourceOf(file),
    frames: frames?.map(({ index }) => index),
    fields: options.field,
    panels: options.panels,
    settings: settingsOf(options, isMovie ? frames?.[0].time : undefined),
  };
}

async function render(directories: string[], options: Options): Promise<void> {
  const job = await jobOf(directories, options);
  const progress = new ProgressDisplay(process.stderr);
  const { summary, notes } = await interruptible(async (signal) => {
    const sink = new Sink(options.out, job.format);
    try {
      const done = await renderInApp(job, sink, {
        signal,
        onProgress: (fraction) => progress.show(fraction, process.uptime(), 'drawn'),
      });
      signal.throwIfAborted();
      sink.commit();
      return done;
    } finally {
      sink.discard();
      progress.clear();
    }
  });
  for (const note of notes) console.error(`note: ${note}`);
  console.error(`Wrote ${options.out} (${summary})`);
}

export function addRender(program: Command): void {
  const sizes = `800x600, 12x9cm, 3.4in, ${Object.keys(pagePresets).join(', ')}`;
  program
    .command('render')
    .description("draw a figure or a movie with the app's renderer")
    .argument('<dir...>', 'a run folder, or several to compare')
    .requiredOption(
      '--out <file>',
      'a .png, .svg, .pdf, .mp4, .webm, .gif or .json file, or a folder with --frame all',
    )
    .option(
      '--view <file>',
      'a saved view, a figure\'s settings, an exported file, or "default" (default: the run\'s saved view)',
    )
    .option(
      '--frame <n|last|all>',
      'the frame; several, as in 0,5,last, make a panel each; all takes in the snapshots',
      parsed(parseFrames, 'Give frame numbers from 0 up, or last, or all.'),
    )
    .option('--size <size>', sizes, parsed(parseSize, `Give a size such as ${sizes}.`))
    .option('--dpi <n>', 'dots an inch', number)
    .addOption(
      new Option('--background <name>', 'what lies behind it').choices(['white', 'dark', 'transparent']),
    )
    .option('--title <text>', 'a title; formulas go between dollar signs')
    .addOption(new Option('--panels <name>', 'a ready-made set of panels').choices(arrangementNames))
    .option(
      '--field <names>',
      'the field, or =expression; several make a panel each',
      (text, earlier: string[] = []) => [...earlier, ...(text.startsWith('=') ? [text] : text.split(','))],
    )
    .addOption(mirrorOption("faces to mirror at, as in y+,z+, or none (default: the view's)"))
    .addOption(repeatOption("periods along axes, as in y=2,z=2 (default: the view's)"))
    .option('--fps <n>', "a movie's frames a second (default: 15)", number)
    .option('--seconds <n>', "a movie's length (default: as many frames as the run has saved)", number)
    .option('--from <t>', 'the time at which a movie starts', number)
    .option('--to <t>', 'the time at which it ends', number)
    .addOption(
      new Option('--quality <name>', "a movie's quality (default: high)").choices(['low', 'medium', 'high']),
    )
    .option('--turntable', 'go once round a 3D run')
    .addOption(setOption('set any key of the figure; may be repeated'))
    .action(render);
}
