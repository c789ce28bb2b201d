import * as z from 'zod';
import { noUnfolding } from '../../solver/problem/unfolding';
import { MOST_LAYERS, type Layer } from '../view/layer-settings';
import { UNNAMED_LOOK } from '../view/looks';
import { viewShape } from '../view/view';
import { layerKinds } from './registry';

const [first, ...others] = Object.values(layerKinds).map(({ settings }) => settings);
const layerSchema: z.ZodType<Layer> = z.discriminatedUnion('kind', [first, ...others]);

/** The whole format of a view, with the settings of every kind of layer. */
export const viewSchema = viewShape.extend({ layers: z.array(layerSchema).max(MOST_LAYERS) });

/** What a whole stored view means by lacking a key on which a run's first view may have its own choice. */
export const absentKeys = { ...noUnfolding, look: UNNAMED_LOOK };
