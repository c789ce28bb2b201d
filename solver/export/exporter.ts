import type { Run } from '../store/run-folder';

/** A file format for one frame. */
export interface Exporter {
  /** As `--format` takes it. */
  name: string;
  extension: string;
  /** The file's contents, a piece at a time, so that a large frame needs little memory. */
  encode(run: Run, frame: number): AsyncIterable<string | Uint8Array>;
}
