import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './atomic';
import { ownEntry } from './confined';

export const HISTORY = 'history.csv';

/** Rows wait no longer than this for the next one, so that a live plot keeps up. */
const FLUSH_MS = 500;

export interface HistoryWriter {
  append(row: number[]): void;
  flush(): void;
  close(): void;
}

/** The shortest text that reads back as the same number. */
export function exactText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function readTable(directory: string): { header: string[]; rows: string[][] } {
  const path = join(directory, HISTORY);
  const text = ownEntry(path) ? readFileSync(path, 'utf8') : '';
  // Whatever follows the last line end is torn, or still being written.
  const lines = text
    .replace(/^\ufeff/, '')
    .split(/\r?\n/)
    .slice(0, -1);
  const [header = [], ...rows] = lines.map((line) => line.split(','));
  return { header, rows: rows.filter((row) => row.length === header.length) };
}

/** The text of the history up to a step. Where `columns` are not the stored ones, they are matched by name. */
export function historyUpTo(directory: string, lastStep: number, columns?: string[]): string {
  const { header, rows } = readTable(directory);
  const names = columns ?? header;
  if (names.length === 0) return '';
  const places = names.map((name) => header.indexOf(name));
  const kept = rows
    .filter(([step]) => Number(step) <= lastStep)
    .map((row) => places.map((at) => row[at] ?? 'NaN'));
  return [names, ...kept].map((row) => `${row.join()}\n`).join('');
}

/**
 * Starts the history, or cuts it back to the step that a run resumes from. The first column is `step`.
 * Every write goes through `guard`, which may repeat one that fails.
 */
export function openHistory(
  directory: string,
  columns: string[],
  lastStep: number,
  guard = (write: () => void): void => write(),
): HistoryWriter {
  const path = join(directory, HISTORY);
  guard(() => writeAtomically(path, historyUpTo(directory, lastStep, columns)));
  let descriptor: number | undefined = openSync(path, 'a');
  let waiting = '';
  let flushedAt = performance.now();

  const flush = (): void => {
    guard(() => {
      // Rows are ASCII, so the bytes written are characters.
      while (descriptor !== undefined && waiting) waiting = waiting.slice(writeSync(descriptor, waiting));
    });
    flushedAt = performance.now();
  };
  return {
    append(row) {
      if (descriptor === undefined) throw new Error('The history is closed.');
      if (row.length !== columns.length) {
        throw new Error(`A history row has ${row.length} values for ${columns.length} columns.`);
      }
      waiting += `${row.map(exactText).join()}\n`;
      if (performance.now() - flushedAt > FLUSH_MS) flush();
    },
    flush,
    close() {
      try {
        flush();
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
        descriptor = undefined;
      }
    },
  };
}

/** Each column by its name; none if the run has no history yet. */
export function readHistory(directory: string): Record<string, number[]> {
  const { header, rows } = readTable(directory);
  return Object.fromEntries(header.map((name, at) => [name, rows.map((row) => Number(row[at]))]));
}
