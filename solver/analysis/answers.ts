import { InputError } from '../errors';
import type { Problem } from '../problem/problem';
import type { Reference } from '../reference';
import { fieldNamed } from './fields';
import { extractIsosurface } from './isosurface';
import { extractLevelSkin } from './level-skin';
import { cellProfile, flowProfile } from './profile';
import type { Answer, Answers, Query, QueryOf } from './queries';
import type { Range } from './range';
import { sliceTree, sliceValues } from './slice';
import type { CellTree } from './tree';

/** One frame of a run, whose parts are read when they are first asked for. */
export interface Frame {
  problem: Problem;
  time: number;
  tree(): Promise<CellTree>;
  field(name: string): Promise<{ values: Float32Array; range: Range }>;
  reference(): Reference | undefined;
}

function solidTree(frame: Frame): Promise<CellTree> {
  if (frame.problem.domain.dimensions < 3) throw new InputError('Only a 3D run has surfaces.');
  return frame.tree();
}

const answerers: { [Kind in Query['kind']]: (frame: Frame, query: QueryOf<Kind>) => Promise<Answers[Kind]> } =
  {
    range: async (frame, { field }) => (await frame.field(field)).range,

    async slice(frame, { field, axis, position }) {
      const { values } = await frame.field(field);
      const slice = sliceTree(await frame.tree(), axis, position);
      return { ...slice, values: sliceValues(slice, values) };
    },

    async isosurface(frame, { field, value }) {
      const { values, range } = await frame.field(field);
      return extractIsosurface(await solidTree(frame), values, value ?? (range.min + range.max) / 2);
    },

    skin: async (frame, { coarsestLevel }) => extractLevelSkin(await solidTree(frame), coarsestLevel),

    async profile(frame, { field }) {
      const { values } = await frame.field(field);
      const tree = await frame.tree();
      const known = frame.reference();
      const curve =
        known && flowProfile(known.at(frame.time), tree.grid, fieldNamed(field), frame.problem.physics);
      return { ...cellProfile(tree, values), reference: curve && { ...curve, label: known.label } };
    },
  };

/** The arrays of an answer are its own, so they can be handed to another thread. */
export function answer(frame: Frame, query: Query): Promise<Answer> {
  return (answerers[query.kind] as (frame: Frame, query: Query) => Promise<Answer>)(frame, query);
}
