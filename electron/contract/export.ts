import * as z from 'zod';
import { exportOptionsSchema, type FormatInfo } from '../../solver/export/request';
import { MOST_MOVIE_FRAMES, pictureFormatNames } from '../../solver/figure/formats';
import type { RenderJob } from '../../solver/figure/job';

const directory = z.string().max(4096);
/** What the save dialog suggests. It has no folder in it. */
const fileName = z.string().regex(/^[\p{L}\p{N}_-][\p{L}\p{N}_.-]{0,99}$/u);
const points = z.number().positive().max(14_400);

const printJob = z.strictObject({
  svg: z.string(),
  width: points,
  height: points,
  title: z.string().max(2000),
  /** The figure's document, which is safe to put in XML as it is. */
  packet: z.string().regex(/^[^<>&]*$/),
});

export type PrintJob = z.infer<typeof printJob>;

const dataJob = z.strictObject({
  directory,
  name: fileName,
  format: z.string().max(40),
  frame: z.union([z.int().min(0), z.literal('all')]),
  options: exportOptionsSchema,
});

export type DataJob = z.infer<typeof dataJob>;

const table = z.strictObject({
  columns: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.custom<number>((value) => typeof value === 'number')]))),
});

export type Table = z.infer<typeof table>;

/** The page never names a path. It writes only to the one output that the user has just chosen. */
export const exportRequests = {
  chooseOutput: z.tuple([z.enum(pictureFormatNames), fileName]),
  writeOutput: z.tuple([
    z.strictObject({
      bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
      position: z.int().min(0).optional(),
      frame: z.int().min(0).max(MOST_MOVIE_FRAMES).optional(),
    }),
  ]),
  /** Writes a PDF to the output. */
  printOutput: z.tuple([printJob]),
  commitOutput: z.tuple([]),
  /** Drops the output, or stops an export of data. */
  cancelExport: z.tuple([]),
  revealExport: z.tuple([]),
  dataFormats: z.tuple([directory]),
  exportData: z.tuple([dataJob]),
  dataProgress: z.tuple([]),
  saveTable: z.tuple([fileName, table]),
  // These three serve `rapidity render` alone.
  renderJob: z.tuple([]),
  renderProgress: z.tuple([z.number()]),
  renderEnded: z.tuple([
    z.union([
      z.strictObject({ type: z.literal('done'), summary: z.string(), notes: z.array(z.string()) }),
      z.strictObject({ type: z.literal('failed'), message: z.string(), isBadInput: z.boolean() }),
    ]),
  ]),
};

/** A path of undefined means that the user closed the save dialog. */
export interface ExportReplies {
  chooseOutput: string | undefined;
  dataFormats: FormatInfo[];
  exportData: { path: string; warnings: string[] } | undefined;
  /** Undefined until the work has begun. */
  dataProgress: number | undefined;
  renderJob: RenderJob;
}
