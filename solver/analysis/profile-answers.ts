import { fieldsOf } from '../problem/fields';
import { evaluateField } from './fields';
import type { Frame } from './frame';
import { knownField, type KnownField } from './known-field';
import { leafAt, leafCentres, leafVolumes } from './leaves';
import { KNOWN_SAMPLES, lineOut } from './line-out';
import { planeMeans } from './plane-means';
import { errorsOf, type Curve, type Profile } from './profile';
import type { Answers, QueryOf } from './queries';
import { radialMeans } from './radial-means';
import type { CellTree } from './tree';
import type { Values } from './values';

export async function answerLine(
  frame: Frame,
  { field, compare, ...line }: QueryOf<'line'>,
): Promise<Profile> {
  const { values } = await frame.field(field);
  return lineOut(await frame.tree(), values, line, compare ? knownField(frame, field) : undefined);
}

/** The known solution is averaged over the same cells, so that the averaging is no part of the error. */
async function averaged(
  frame: Frame,
  { field, compare }: QueryOf<'radial' | 'plane'>,
  average: (tree: CellTree, values: Values) => Profile,
  finerCurve?: (known: KnownField, coarse: Curve) => Curve,
): Promise<Profile> {
  const { values } = await frame.field(field);
  const tree = await frame.tree();
  const profile = average(tree, values);
  const known = compare ? knownField(frame, field) : undefined;
  if (!known) return profile;
  const atCentres = known.at(values.length, leafCentres(tree));
  const { x, values: means } = average(tree, atCentres);
  return {
    ...profile,
    comparison: {
      label: known.label,
      curve: finerCurve?.(known, { x, values: means }) ?? { x, values: means },
      differences: profile.values.map((value, place) => value - means[place]),
      ...errorsOf(values, atCentres, leafVolumes(tree)),
    },
  };
}

function alongRay(known: KnownField, { x: radii }: Curve): Curve {
  const step = (radii.at(-1) ?? 0) / (KNOWN_SAMPLES - 1);
  const x = Float64Array.from({ length: KNOWN_SAMPLES }, (_, sample) => sample * step);
  return { x, values: known.at(KNOWN_SAMPLES, (sample) => [x[sample], 0, 0]) };
}

export function answerRadial(frame: Frame, query: QueryOf<'radial'>): Promise<Profile> {
  const { field, centre } = query;
  // A component of a vector differs from ray to ray even in a symmetric flow.
  const isSymmetric =
    frame.problem.reference === 'radial' &&
    centre.every((coordinate) => coordinate === 0) &&
    !fieldsOf(frame.problem).some(({ name, signed }) => name === field && signed);
  const average = (tree: CellTree, values: Values): Profile => radialMeans(tree, values, centre);
  return averaged(frame, query, average, isSymmetric ? alongRay : undefined);
}

export function answerPlane(frame: Frame, query: QueryOf<'plane'>): Promise<Profile> {
  const { axis } = query;
  return averaged(frame, query, (tree, values) => ({
    along: 'xyz'[axis],
    ...planeMeans(tree, values, axis),
  }));
}

export async function answerProbe(
  frame: Frame,
  { point, field }: QueryOf<'probe'>,
): Promise<Answers['probe']> {
  const { values } = await frame.field(field);
  const leaf = leafAt(await frame.tree(), point);
  const stored = await frame.cell(leaf);
  const columns = Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, [value]]));
  const local = fieldsOf(frame.problem).filter(
    ({ name, inputs, differentiates }) =>
      !differentiates && !(name in stored) && inputs.every((input) => input in stored),
  );
  const derived = local.map((other) => [other.name, evaluateField(other, columns, frame.problem.physics)[0]]);
  return {
    stored,
    derived: Object.fromEntries(field in stored ? derived : [[field, values[leaf]], ...derived]),
  };
}
