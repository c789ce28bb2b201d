import * as z from 'zod';
import { axisSchema } from '../../solver/analysis/queries';

export const MOST_LAYERS = 16;
/** Any orientation is within this many degrees of one of the axes. */
export const MOST_TILT = 60;

export const fraction = z.number().min(0).max(1);
const angle = z.number().min(-MOST_TILT).max(MOST_TILT);

/** What every layer stores. A kind of layer extends one of these three. */
export const layerBase = z.object({ id: z.string(), visible: z.boolean() });
export const onPlane = layerBase.extend({ axis: axisSchema, position: z.number() });
/** The degrees by which the normal leans towards each of the other two axes. */
export const onTiltedPlane = onPlane.extend({ tilt: z.tuple([angle, angle]).default([0, 0]) });

/** The stored settings of each kind of layer, by its name. The file of each kind declares its own entry. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Declarations elsewhere merge into it.
export interface LayerSettings {}

export type Layer = LayerSettings[keyof LayerSettings];

export type LayerOf<Kind extends Layer['kind']> = LayerSettings[Kind];
