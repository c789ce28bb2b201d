import { app, dialog, shell, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { InputError } from '../../solver/base/errors';
import { csvText } from '../../solver/export/csv-text';
import { writeOutput } from '../../solver/export/output';
import { formatsFor } from '../../solver/export/registry';
import { pictureFormats } from '../../solver/figure/formats';
import { Sink } from '../../solver/figure/sink';
import type { Requests, Run } from '../contract';
import type { DataJob, ExportReplies, Table } from '../contract/export';
import { DataExport } from './data-export';
import { printToPdf } from './print';

function tableText({ columns, rows }: Table): string {
  const cell = (value: string | number): string =>
    typeof value === 'string' ? csvText(value) : String(value);
  return [columns, ...rows].map((row) => `${row.map(cell).join()}\n`).join('');
}

/** The window's exports: one at a time, each to a place that the user chose in a save dialog. */
export class ExportService {
  private sink?: Sink;
  private data?: DataExport;
  private lastPath?: string;

  constructor(
    private readonly window: BrowserWindow,
    private readonly runAt: (directory: string) => Run,
  ) {
    // A page that has gone will never finish its export.
    window.webContents.on('render-process-gone', () => void this.cancel());
    window.webContents.on('did-navigate', () => void this.cancel());
  }

  readonly handlers = {
    chooseOutput: async (format, name) => {
      this.closeSink();
      const path = await this.choose(name, pictureFormats[format]);
      if (path === undefined) return undefined;
      this.sink = new Sink(path, format);
      // A movie goes on while the window is minimised.
      this.window.webContents.setBackgroundThrottling(false);
      return path;
    },
    writeOutput: async (chunk) => this.openSink().write(chunk),
    printOutput: async (job) => {
      const bytes = await printToPdf(job);
      this.openSink().write({ bytes });
    },
    commitOutput: async () => {
      this.openSink().commit();
      this.closeSink();
    },
    cancelExport: () => this.cancel(),
    revealExport: async () => this.lastPath && shell.showItemInFolder(this.lastPath),
    dataFormats: async (directory) => formatsFor(this.runAt(directory).problem),
    exportData: (job) => this.exportData(job),
    dataProgress: async () => this.data?.progress,
    saveTable: async (name, table) => {
      const path = await this.choose(name, { label: 'CSV', extension: '.csv' });
      if (path !== undefined) writeOutput(path, tableText(table));
    },
  } satisfies Partial<Requests>;

  async cancel(): Promise<void> {
    this.closeSink();
    await this.data?.cancel();
  }

  /** With no extension the export is a folder. */
  private async choose(
    name: string,
    kind: { label: string; extension: string },
  ): Promise<string | undefined> {
    const { label, extension } = kind;
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: extension ? `Export ${label}` : `Name a folder for the ${label}`,
      defaultPath: join(this.lastPath ? dirname(this.lastPath) : app.getPath('documents'), name + extension),
      filters: extension ? [{ name: label, extensions: [extension.slice(1)] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    const isComplete = !extension || extname(filePath).toLowerCase() === extension;
    // The dialog has asked about replacing only the name as it was typed.
    if (!isComplete && existsSync(filePath + extension))
      throw new InputError(`${filePath + extension} exists. To replace it, choose it by its whole name.`);
    return (this.lastPath = isComplete ? filePath : filePath + extension);
  }

  private async exportData({ name, ...request }: DataJob): Promise<ExportReplies['exportData']> {
    const format = formatsFor(this.runAt(request.directory).problem).find(
      ({ name }) => name === request.format,
    );
    if (!format) throw new InputError(`This run cannot be exported as ${request.format}.`);
    const isSeries = format.perFrame && request.frame === 'all';
    const path = await this.choose(name, isSeries ? { ...format, extension: '' } : format);
    if (path === undefined) return undefined;
    if (this.data) throw new InputError('Another export is still being written.');
    this.data = new DataExport({ ...request, out: path });
    try {
      return { path, warnings: await this.data.finished };
    } finally {
      this.data = undefined;
    }
  }

  private openSink(): Sink {
    if (!this.sink) throw new InputError('No file has been chosen for this export.');
    return this.sink;
  }

  private closeSink(): void {
    if (!this.sink) return;
    this.sink.discard();
    this.sink = undefined;
    if (!this.window.isDestroyed()) this.window.webContents.setBackgroundThrottling(true);
  }
}
