import { readdirSync } from 'node:fs';
import { Output, type OutputFile, type OutputFolder } from '../export/output';
import type { PictureFormat } from './formats';

/** Some bytes of an export. They go to `position`, or else after the last; `frame` numbers a file of a sequence. */
export interface Chunk {
  bytes: Uint8Array;
  position?: number;
  frame?: number;
}

function isSequence(folder: string): boolean {
  return readdirSync(folder).every((name) => /^(frame-\d+\.png|\.DS_Store|Thumbs\.db)$/.test(name));
}

/** Where a figure or a movie goes. Nothing appears, and nothing is replaced, before `commit`. */
export class Sink {
  private readonly output = new Output();
  private readonly folder?: OutputFolder;
  private file?: OutputFile;
  private frame?: number;

  constructor(
    readonly path: string,
    format: PictureFormat,
  ) {
    try {
      if (format === 'frames') this.folder = this.output.folder(path, isSequence);
      else this.file = this.output.file(path);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  write({ bytes, position, frame }: Chunk): void {
    if (this.folder && frame !== this.frame) {
      this.file?.close();
      this.file = this.folder(`frame-${String(frame).padStart(5, '0')}.png`);
      this.frame = frame;
    }
    if (!this.file) throw new Error('A file of a sequence needs its number.');
    this.file.write(bytes, position);
  }

  commit(): void {
    this.output.commit();
  }

  discard(): void {
    this.output.discard();
  }
}
