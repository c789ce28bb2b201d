import { cellCounts, cellWidths, type Axis, type Grid, planeAxes } from '../problem/geometry';
import type { Curve } from './profile';
import { perLevel, type CellTree } from './tree';
import { valuesLike } from './values';

/** A field's mean over each plane normal to an axis: a staircase with a step for each of the finest cells there. */
export function planeMeans(tree: CellTree, field: ArrayLike<number>, axis: Axis): Curve {
  const { grid, mesh } = tree;
  const counts = perLevel(tree, cellCounts);
  const widths = perLevel(tree, cellWidths);
  const [across, up] = planeAxes(axis);
  const sums = counts.map((count) => new Float64Array(count[axis]));
  const isUsed = counts.map((count) => new Uint8Array(count[axis]));
  const [levels, places] = [mesh.level, mesh.index[axis]];
  for (let leaf = 0; leaf < levels.length; leaf++) {
    sums[levels[leaf]][places[leaf]] += field[leaf];
    isUsed[levels[leaf]][places[leaf]] = 1;
  }
  // A layer is also in use where it is refined right across.
  const split = tree.split[axis];
  for (let level = tree.finestLevel; level > 0; level--)
    isUsed[level].forEach((used, place) => (isUsed[level - 1][Math.floor(place / split)] |= used));

  const [x, values]: number[][] = [[], []];
  const descend = (level: number, place: number, coarser: number): void => {
    const mean = coarser + sums[level][place] / (counts[level][across] * counts[level][up]);
    if (isUsed[level + 1]?.[place * split]) {
      for (let child = 0; child < split; child++) descend(level + 1, place * split + child, mean);
      return;
    }
    x.push(grid.min[axis] + (place + 0.5) * widths[level][axis]);
    values.push(mean);
  };
  for (let place = 0; place < counts[0][axis]; place++) descend(0, place, 0);
  return { x: Float64Array.from(x), values: valuesLike(field, values) };
}

/** The share of a plane by which the tracer must differ from its value at an end of the domain. */
const THRESHOLD = 0.01;

/**
 * The middle along x of the layer in which the tracer changes, or of a traced blob. There is none if the tracer's
 * plane means are all alike. Only the planes in `part` count, or the middle of a layer and its image would be the mirror.
 * If `isSubcell`, the layer's edges lie between planes. A window that follows snapshots would otherwise move in jerks.
 */
export function interfaceCentre(
  tree: CellTree,
  tracer: ArrayLike<number>,
  part: Pick<Grid, 'min' | 'max'> = tree.grid,
  isSubcell = false,
): number | undefined {
  const all = planeMeans(tree, tracer, 0);
  const isInPart = (_: number, plane: number): boolean =>
    all.x[plane] > part.min[0] && all.x[plane] < part.max[0];
  const [x, values] = [all.x.filter(isInPart), all.values.filter(isInPart)];
  const first = values.findIndex((value) => Math.abs(value - values[0]) > THRESHOLD);
  const last = values.findLastIndex((value) => Math.abs(value - values[values.length - 1]) > THRESHOLD);
  if (first < 0 || last < 0) return undefined;
  const edge = (inside: number, outside: number, far: number): number => {
    // The tracer's tails fall off exponentially, so the threshold is sought in their logarithm.
    const [within, beyond] = [inside, outside].map((plane) => Math.max(Math.abs(values[plane] - far), 1e-9));
    const share = isSubcell ? Math.log(within / THRESHOLD) / Math.log(within / beyond) : 0;
    return x[inside] + share * (x[outside] - x[inside]);
  };
  return (edge(first, first - 1, values[0]) + edge(last, last + 1, values[values.length - 1])) / 2;
}
