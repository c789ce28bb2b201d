import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { InputError } from '../errors';
import { exporterNamed, exporters } from '../export/registry';
import { exportFrame, seriesPath } from '../export/write';
import { DamagedFrameError, findFrame, lostFrames, openRun, type Run } from '../store/run-folder';
import type { Exporter } from '../export/exporter';
import { frameOption } from './options';

interface Options {
  format: string;
  frame: number | 'last' | 'all';
  out: string;
}

/** A damaged frame is reported at the end, so that it does not cost the ones after it. */
async function exportAll(run: Run, exporter: Exporter, folder: string): Promise<void> {
  if (folder === '-') throw new InputError('--frame all writes a file a frame, so --out must name a folder.');
  findFrame(run, 'last');
  const faults = lostFrames(run.directory).map(({ message }) => message);
  for (const { index } of run.frames) {
    const path = seriesPath(folder, index, exporter);
    try {
      await exportFrame(run, index, exporter, path);
      console.error(`Wrote ${path}`);
    } catch (error) {
      if (!(error instanceof DamagedFrameError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new InputError(faults.join('\n'));
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write frames in another format')
    .argument('<dir>', 'a run folder')
    .requiredOption('--format <name>', exporters.map(({ name }) => name).join(', '))
    .addOption(frameOption('the frame to write', ['last', 'all']))
    .requiredOption('--out <path>', 'a file, - for standard output, or a folder with --frame all')
    .action(async (directory: string, { format, frame, out }: Options) => {
      const exporter = exporterNamed(format);
      const run = openRun(directory);
      if (frame === 'all') return exportAll(run, exporter, out);
      const { index } = findFrame(run, frame);
      const later = frame === 'last' ? lostFrames(directory).filter((lost) => lost.index > index) : [];
      for (const { message } of later)
        console.error(`warning: ${message} Frame ${index} is the last whole one.`);
      if (out === '-') return pipeline(exporter.encode(run, index), process.stdout, { end: false });
      await exportFrame(run, index, exporter, out);
      console.error(`Wrote ${out}`);
    });
}
