import * as z from 'zod';
import type { Isosurface } from './isosurface';
import type { LevelSkin } from './level-skin';
import type { Curve } from './profile';
import type { Range } from './range';
import type { Slice } from './slice';

const field = z.string().max(100);

export const axisSchema = z.literal([0, 1, 2]);

/** What can be asked about a frame. */
export const querySchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('range'), field }),
  z.strictObject({ kind: z.literal('slice'), field, axis: axisSchema, position: z.number() }),
  // A value of null stands for the middle of the frame's range.
  z.strictObject({ kind: z.literal('isosurface'), field, value: z.number().nullable() }),
  z.strictObject({ kind: z.literal('skin'), coarsestLevel: z.int().min(0) }),
  z.strictObject({ kind: z.literal('profile'), field }),
]);

export type Query = z.infer<typeof querySchema>;

export type QueryOf<Kind extends Query['kind']> = Extract<Query, { kind: Kind }>;

export interface Answers {
  range: Range;
  slice: Slice & { values: Float32Array };
  isosurface: Isosurface;
  skin: LevelSkin;
  profile: Curve & { levels: Uint8Array; reference?: Curve & { label: string } };
}

export type Answer = Answers[Query['kind']];
