import { InputError } from '../errors';

export const MAX_FILE_BYTES = 2 ** 20;

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no byte-order mark, the zero halves of the opening ASCII characters give UTF-16 away.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file saved as UTF-8, UTF-16 or, failing those, Windows' superset of Latin-1. */
export function decodeText(bytes: Uint8Array, file: string): string {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Some Node versions decode this code page as plain Latin-1 unless they stream.
    text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
  if (text.includes('\0')) throw new InputError(`${file}: it is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return text;
}
