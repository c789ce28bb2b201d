import type { Run } from '../store/run-folder';
import type { ArrangementName, PictureFormat } from './formats';

/** The variable that tells the app where the command is listening. It then opens no window. */
export const RENDER_SOCKET = 'RAPIDITY_RENDER';

/** What `rapidity render` asks of the app. */
export interface RenderJob {
  runs: Run[];
  format: PictureFormat;
  /** A saved view or a figure, as JSON, and what to call it in a message. */
  source?: { name: string; json: string };
  /** With several runs, frames or fields there is a panel for each combination. */
  frames?: number[];
  fields?: string[];
  /** The name of a ready-made set of panels. */
  panels?: ArrangementName;
  /** Dotted keys of the figure and their values, in the order in which they apply. */
  settings: [key: string, value: unknown][];
}

/** What the app sends back, one line of JSON each. */
export type RenderMessage =
  | { type: 'chunk'; base64: string; position?: number; frame?: number }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; summary: string; notes: string[] }
  | { type: 'failed'; message: string; isBadInput: boolean };
