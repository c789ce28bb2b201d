import * as z from 'zod';
import { MOST_FIELD_LENGTH } from '../../../solver/analysis/queries';
import { MOST_PANELS } from '../../../solver/figure/formats';
import { viewSchema } from '../../layers/view-schema';
import { chartSchema } from '../../view/chart-settings';

export const FIGURE_VERSION = 1;
export const MOST_LABELS = 32;
export const MOST_KEYFRAMES = 32;
export const MOST_TEXT = 500;

const text = z.string().max(MOST_TEXT);
const fraction = z.number().min(0).max(1);
const ends = z.tuple([z.number().nullable(), z.number().nullable()]).default([null, null]);
const side = z.number().positive().max(1e6);

const page = z.strictObject({
  unit: z.enum(['px', 'cm', 'in']).default('cm'),
  width: side.default(17.8),
  /** Null is the height that the panels need. */
  height: side.nullable().default(null),
  /** Null is 300 for a size in cm or inches. A size in pixels is then 8 inches wide, so its text scales with it. */
  dpi: z.number().min(10).max(10_000).nullable().default(null),
  /** In points. */
  textSize: z.number().min(2).max(72).default(9),
});

/** Whatever is null is taken from the figure's view. */
const panel = z.strictObject({
  shows: z.enum(['view', 'face-on', 'mesh', 'plot']).default('view'),
  /** A place in the list of runs. A plot can overlay them all. */
  run: z.union([z.int().min(0).max(MOST_PANELS), z.literal('all')]).default(0),
  /** The frame nearest to this time is shown. */
  time: z.number().nullable().default(null),
  field: z.string().max(MOST_FIELD_LENGTH).nullable().default(null),
  view: viewSchema.nullable().default(null),
  /** What differs from the view's colours, or from the usual ones of another field. */
  colouring: viewSchema.shape.colouring
    .pick({ scale: true, map: true, min: true, max: true })
    .partial()
    .strict()
    .prefault({}),
  /** What a plot shows. Null is a line-out along x. */
  chart: chartSchema.nullable().default(null),
  /** The ends of a plot's axes. */
  xRange: ends,
  yRange: ends,
  /** Whether a plot prints its errors and fits. */
  notes: z.boolean().nullable().default(null),
  title: text.default(''),
  /** Null names the quantity. */
  xLabel: text.nullable().default(null),
  yLabel: text.nullable().default(null),
});

/** Its place is in fractions of the page, from the top left. */
const label = z.strictObject({
  text,
  x: fraction.default(0.5),
  y: fraction.default(0.5),
  colour: z.enum(['ink', 'white', 'black']).default('ink'),
});

/** Angles are in degrees. At a zoom of 1 the domain is in sight from every side. */
const keyframe = z.strictObject({
  /** The fraction of the movie that has passed. */
  at: fraction,
  azimuth: z.number().min(-7200).max(7200),
  elevation: z.number().min(-90).max(90),
  zoom: z.number().min(0.01).max(1000).default(1),
  /** Null is the centre of the domain. */
  target: z.tuple([z.number(), z.number(), z.number()]).nullable().default(null),
});

const movie = z.strictObject({
  fps: z.number().min(1).max(120).default(15),
  /** Null gives as many frames as the run has frames and snapshots. */
  seconds: z.number().positive().nullable().default(null),
  /** The times of the run at which it starts and ends. */
  from: z.number().nullable().default(null),
  to: z.number().nullable().default(null),
  quality: z.enum(['low', 'medium', 'high']).default('high'),
  /** Whether one colour range, and one range for each plot, holds throughout. */
  steady: z.boolean().default(true),
  /** Whether frames that fall between a run's snapshots are interpolated in time, so that motion is even. */
  interpolate: z.boolean().default(true),
  camera: z.enum(['still', 'turntable', 'keyframes']).default('still'),
  /** The degrees that a turntable goes round. */
  turn: z.number().min(-7200).max(7200).default(360),
  keyframes: z.array(keyframe).max(MOST_KEYFRAMES).default([]),
});

/** All that decides a figure or a movie but the runs' data. It holds no path and nothing that is ever run. */
export const figureSchema = z.strictObject({
  version: z.literal(FIGURE_VERSION).default(FIGURE_VERSION),
  page: page.prefault({}),
  background: z.enum(['white', 'dark', 'transparent']).default('white'),
  /** Whether a transparent figure is meant for a dark ground. */
  lightInk: z.boolean().default(false),
  font: z.enum(['sans', 'serif']).default('sans'),
  title: text.default(''),
  /** `{t}` stands for the time. */
  stamp: text.default('$t$ = {t}'),
  labels: z.array(label).max(MOST_LABELS).default([]),
  columns: z.int().min(1).max(MOST_PANELS).nullable().default(null),
  /** Whether several panels are lettered. */
  letters: z.boolean().default(true),
  axes: z.boolean().default(true),
  /** The key to the refinement levels. */
  legend: z.boolean().default(true),
  /** Whether a 3D domain just fills its panel. Null does so unless the view has moved in on a part. */
  wholeDomain: z.boolean().nullable().default(null),
  colourBar: z
    .strictObject({
      side: z.enum(['right', 'below', 'none']).default('right'),
      /** Whether the panels of one field have one range. */
      shared: z.boolean().default(true),
      label: text.nullable().default(null),
    })
    .prefault({}),
  view: viewSchema,
  panels: z.array(panel).min(1).max(MOST_PANELS),
  movie: movie.prefault({}),
  /** The problem file of each run, for the record. */
  runs: z
    .array(z.object({ title: z.string(), settings: z.string() }))
    .max(MOST_PANELS)
    .default([]),
});

export type Figure = z.infer<typeof figureSchema>;
export type Page = Figure['page'];
export type Panel = Figure['panels'][number];
export type Label = Figure['labels'][number];
export type Movie = Figure['movie'];
export type Keyframe = Movie['keyframes'][number];

export function newPanel(settings: Partial<Panel> = {}): Panel {
  return { ...panel.parse({}), ...settings };
}
