import { exactText } from '../store/history';

const PIECE_LENGTH = 2 ** 16;

/** A spreadsheet runs a cell that begins like a formula, even in quotes, unless an apostrophe comes first. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(names: string[]): string {
  return `${names.map(csvText).join()}\n`;
}

/** The lines of a table with `count` rows, in pieces of a modest length. */
export function* csvRows(count: number, rowAt: (row: number) => number[]): Generator<string> {
  let piece = '';
  for (let row = 0; row < count; row++) {
    piece += `${rowAt(row).map(exactText).join()}\n`;
    if (piece.length < PIECE_LENGTH && row < count - 1) continue;
    yield piece;
    piece = '';
  }
}
