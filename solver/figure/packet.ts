/**
 * A figure's document travels inside each exported file as one run of plain ASCII JSON. It is never
 * compressed, so the same search finds it in every format.
 */

const START = '{"format":"rapidity-figure"';

/** A muxer puts its metadata at one end of the file or the other. */
const REACH = 8 * 2 ** 20;

/** The most that one block of a GIF extension holds. */
export const GIF_BLOCK = 255;

/** It needs no escaping in XML. */
export function packetOf(figure: object): string {
  return JSON.stringify({ format: 'rapidity-figure', ...figure }).replace(
    /[^\x20-\x7e]|[<>&]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A GIF comment is cut into blocks, each after a byte that gives its length. */
function joinedBlocks(text: string, start: number): string {
  let joined = '';
  for (let at = start - 1; text.charCodeAt(at) !== 0 && at < text.length; at += GIF_BLOCK + 1)
    joined += text.slice(at + 1, at + 1 + GIF_BLOCK);
  return joined;
}

function leadingObject(text: string): string | undefined {
  let [depth, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '\\') at++;
    else if (letter === '"') isQuoted = !isQuoted;
    else if (letter === '{' && !isQuoted) depth++;
    else if (letter === '}' && !isQuoted && --depth === 0) return text.slice(0, at + 1);
  }
  return undefined;
}

/** The JSON that a file is, or that it carries. Undefined if there is none. */
export async function jsonIn(file: Blob): Promise<string | undefined> {
  const head = await file.slice(0, REACH).text();
  if (/^\s*\{/.test(head)) return head;
  for (const part of [file.slice(0, REACH), file.slice(Math.max(0, file.size - REACH))]) {
    // One letter a byte.
    const text = new TextDecoder('latin1').decode(await part.arrayBuffer());
    const start = text.indexOf(START);
    if (start >= 0)
      return leadingObject(head.startsWith('GIF8') ? joinedBlocks(text, start) : text.slice(start));
  }
  return undefined;
}
