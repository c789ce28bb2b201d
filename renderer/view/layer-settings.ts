import * as z from 'zod';
import { axisSchema, vectorSchema } from '../../solver/analysis/queries';
import type { Problem } from '../../solver/problem/problem';

export const MOST_LAYERS = 16;
/** Any orientation is within this many degrees of one of the axes. */
export const MOST_TILT = 60;

const fraction = z.number().min(0).max(1);
const interval = z.tuple([z.number(), z.number()]);
const angle = z.number().min(-MOST_TILT).max(MOST_TILT);

const base = z.object({ id: z.string(), visible: z.boolean() });
const plane = base.extend({ axis: axisSchema, position: z.number() });
/** The degrees by which the normal leans towards each of the other two axes. */
const tilted = plane.extend({ tilt: z.tuple([angle, angle]).default([0, 0]) });
/** The count is that of the seeds along the plane's longer side. A relative vector has its mean taken off. */
const seeded = plane.extend({ vector: vectorSchema, count: z.int().min(4).max(100), relative: z.boolean() });

/** What is stored of each kind of layer. */
export const layerSchema = z.discriminatedUnion('kind', [
  tilted.extend({
    kind: z.literal('slice'),
    smooth: z.boolean().default(false),
    /** How many lines, evenly spaced along the colour bar. */
    contours: z.int().min(0).max(40).default(0),
  }),
  base.extend({
    kind: z.literal('isosurface'),
    field: z.string(),
    /** Null is the middle of each frame's range. */
    value: z.number().nullable(),
    opacity: fraction,
    /** Whether the eighth of the domain nearest the camera is left out. */
    cutAway: z.boolean(),
    /** A plain colour, or that of the view's field. */
    colour: z.enum(['ice', 'amber', 'rose', 'mint', 'field']).default('ice'),
  }),
  base.extend({
    kind: z.literal('volume'),
    /** Points of (place along the colour bar, opacity), from left to right. */
    transfer: z
      .array(z.tuple([fraction, fraction]))
      .min(2)
      .max(32),
    density: fraction,
  }),
  tilted.extend({
    kind: z.literal('mesh'),
    /** Behind the plane, the cells of this level and finer are drawn as solid blocks. */
    solidFrom: z.int().min(0).nullable(),
    /** Of the lines on the plane. */
    opacity: fraction,
  }),
  seeded.extend({ kind: z.literal('arrows') }),
  seeded.extend({ kind: z.literal('streamlines') }),
  seeded.extend({ kind: z.literal('field-lines') }),
  tilted.extend({ kind: z.literal('clip-plane'), keeps: z.enum(['below', 'above']) }),
  base.extend({ kind: z.literal('clip-box'), bounds: z.tuple([interval, interval, interval]) }),
]);

export type Layer = z.infer<typeof layerSchema>;

export type LayerOf<Kind extends Layer['kind']> = Extract<Layer, { kind: Kind }>;

const FLAT_KINDS: Layer['kind'][] = ['slice', 'mesh', 'arrows', 'streamlines', 'field-lines'];

export function suits(kind: Layer['kind'], { domain, physics }: Problem): boolean {
  if (kind === 'field-lines' && physics.system !== 'rmhd') return false;
  return domain.dimensions === 3 || (domain.dimensions === 2 && FLAT_KINDS.includes(kind));
}
