import * as z from 'zod';
import { triple } from '../../solver/analysis/queries';
import { unfoldingSchema } from '../../solver/problem/unfolding';
import { stateIndexSchema } from '../../solver/store/states';
import { SCALE_KINDS } from '../colour/limits';
import { colourMaps, type ColourMapName } from '../colour/maps';
import { chartSchema, MOST_CHARTS } from './chart-settings';
import type { Layer } from './layer-settings';
import { LOOK_NAMES, UNNAMED_LOOK } from './looks';

const scale = z.enum(SCALE_KINDS);

const colouring = z.object({
  field: z.string(),
  scale,
  map: z.enum(Object.keys(colourMaps) as ColourMapName[]),
  /** A limit of null follows the data. */
  min: z.number().nullable(),
  max: z.number().nullable(),
  /** Whose data that is. */
  over: z.enum(['frame', 'run']).default('frame'),
  /** The size below which a symlog scale is linear. Null follows the limits. */
  threshold: z.number().positive().nullable().default(null),
});

const camera = z
  .object({ position: triple, target: triple })
  .refine(({ position, target }) => position.some((value, axis) => value !== target[axis]));

/** The centre is in fractions of the domain. */
const focus = z.object({ centre: z.tuple([z.number(), z.number()]), zoom: z.number().min(1) });

const plot = z.object({ field: z.string(), scale });

export const MOST_PLOTS = 6;
export const SPEEDS = [0.25, 0.5, 1, 2, 4];

/**
 * Everything that decides the picture of a run, as plain JSON. It is saved with the run, so a key that
 * is added needs a default, and none may change its meaning. `viewSchema` checks the layers too.
 */
export const viewShape = z.object({
  version: z.literal(1),
  /** A frame's index, a snapshot's time as in `t=1.5`, or whichever is newest. */
  frame: z.union([stateIndexSchema, z.literal('latest')]),
  colouring,
  layers: z.array(z.custom<Layer>()),
  ...unfoldingSchema.shape,
  /** The 3D camera. Null frames the whole domain. */
  camera: camera.nullable(),
  projection: z.enum(['perspective', 'orthographic']).default('perspective'),
  /** How a 3D scene is lit. */
  look: z.enum(LOOK_NAMES).default(UNNAMED_LOOK),
  /** The length along x of a window that rides with the interface. The camera and the focus are relative to it. */
  follow: z.number().positive().nullable().default(null),
  /** The part of a 1D or 2D domain in sight. */
  focus,
  /** The panels of a 1D run. */
  plots: z.array(plot).max(MOST_PLOTS),
  charts: z.array(chartSchema).max(MOST_CHARTS).default([]),
  /** The point whose cell is read out. */
  probe: triple.nullable().default(null),
  playback: z.object({ speed: z.literal(SPEEDS), loop: z.boolean() }).default({ speed: 1, loop: false }),
});

export type View = z.infer<typeof viewShape>;
export type Colouring = z.infer<typeof colouring>;
export type Camera = z.infer<typeof camera>;
export type Focus = z.infer<typeof focus>;
export type Plot = z.infer<typeof plot>;

export const wholeDomain: Focus = { centre: [0.5, 0.5], zoom: 1 };

export const blankView: View = viewShape.parse({
  version: 1,
  frame: 'latest',
  colouring: { field: 'rho', scale: 'linear', map: 'viridis', min: null, max: null },
  layers: [],
  camera: null,
  focus: wholeDomain,
  plots: [],
});
