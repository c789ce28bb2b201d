import { InputError } from '../base/errors';
import { arrowStrokes } from './arrows';
import { cutCells } from './cut';
import { lineStrokes, traceLines } from './field-lines';
import type { Frame } from './frame';
import { extractIsosurface } from './isosurface';
import { extractLevelSkin } from './level-skin';
import { lessItsMean } from './means';
import { interfaceCentre } from './plane-means';
import { answerLine, answerPlane, answerProbe, answerRadial } from './profile-answers';
import type { Answer, Answers, Query, QueryOf } from './queries';
import { rasterOf } from './raster';
import { sampleByVolume } from './sample';
import { sliceTree, sliceValues } from './slice';
import type { CellTree } from './tree';
import { vectorField, type VectorField } from './vector-field';
import { voxelsOf } from './voxels';

function solidTree(frame: Frame): Promise<CellTree> {
  if (frame.problem.domain.dimensions < 3) throw new InputError('Only a 3D run has surfaces and volumes.');
  return frame.tree();
}

async function vectorsOf(
  frame: Frame,
  { vector, relative }: QueryOf<'arrows' | 'lines'>,
): Promise<VectorField> {
  const components: Float32Array[] = [];
  for (const axis of 'xyz'.slice(0, frame.problem.domain.dimensions))
    components.push((await frame.field(vector + axis)).values);
  const tree = await frame.tree();
  return vectorField(tree, relative ? components.map((values) => lessItsMean(tree, values)) : components);
}

const answerers: { [Kind in Query['kind']]: (frame: Frame, query: QueryOf<Kind>) => Promise<Answers[Kind]> } =
  {
    range: async (frame, { field }) => (await frame.field(field)).range,

    async sample(frame, { field }) {
      const { values } = await frame.field(field);
      return sampleByVolume(await frame.tree(), values);
    },

    async cut(frame, { field, plane }) {
      const { values } = await frame.field(field);
      return cutCells(await solidTree(frame), values, plane);
    },

    async raster(frame, { field, plane }) {
      const { values } = await frame.field(field);
      return rasterOf(await frame.tree(), values, plane);
    },

    async voxels(frame, { field }) {
      const { values } = await frame.field(field);
      return voxelsOf(await solidTree(frame), values);
    },

    arrows: async (frame, seeding) => arrowStrokes(await vectorsOf(frame, seeding), seeding),

    lines: async (frame, seeding) => lineStrokes(traceLines(await vectorsOf(frame, seeding), seeding)),

    async slice(frame, { field, axis, position }) {
      const { values } = await frame.field(field);
      const slice = sliceTree(await frame.tree(), axis, position);
      return { ...slice, values: sliceValues(slice, values) };
    },

    async isosurface(frame, { field, value, paint }) {
      const { values, range } = await frame.field(field);
      const other = paint === undefined ? undefined : (await frame.field(paint)).values;
      return extractIsosurface(await solidTree(frame), values, value ?? (range.min + range.max) / 2, other);
    },

    skin: async (frame, { coarsestLevel }) => extractLevelSkin(await solidTree(frame), coarsestLevel),

    async interface(frame) {
      const { values } = await frame.field('tracer');
      return {
        centre: interfaceCentre(await frame.tree(), values, frame.part, frame.problem.output.snapshots > 0),
      };
    },

    caveat: async ({ caveat }) => ({ text: caveat }),

    line: answerLine,
    radial: answerRadial,
    plane: answerPlane,
    probe: answerProbe,

    history: async (frame) =>
      Object.fromEntries(
        Object.entries(frame.history()).map(([name, column]) => [name, Float64Array.from(column)]),
      ),
  };

/** The arrays of an answer are its own, so they can be handed to another thread. */
export function answer(frame: Frame, query: Query): Promise<Answer> {
  return (answerers[query.kind] as (frame: Frame, query: Query) => Promise<Answer>)(frame, query);
}
