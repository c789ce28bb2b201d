import { cellWidths } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { leafCentres, leafVolumes } from './leaves';
import type { Profile } from './profile';
import { type CellTree } from './tree';
import { valuesLike, type Values } from './values';

const MOST_SHELLS = 4096;

/**
 * A field's mean by volume over the cells whose centres lie in each shell about a point, against their mean
 * radius. A shell is as thick as the finest cell, and one that holds no centre is left out. They end at
 * the furthest wall, beyond which there are only corners.
 */
export function radialMeans(tree: CellTree, field: Values, centre: Triple): Profile {
  const { min, max, dimensions } = tree.grid;
  const used = [0, 1, 2].slice(0, dimensions);
  const [cx, cy, cz] = centre.map((coordinate, axis) =>
    axis < dimensions ? coordinate : (min[axis] + max[axis]) / 2,
  );
  const reach = Math.max(...used.map((axis) => Math.max(centre[axis] - min[axis], max[axis] - centre[axis])));
  const finest = Math.min(...cellWidths(tree.grid, tree.finestLevel).slice(0, dimensions));
  const thickness = Math.max(finest, reach / MOST_SHELLS);
  const count = Math.ceil(reach / thickness - 1e-9);
  const [volumes, radii, sums] = [0, 0, 0].map(() => new Float64Array(count));
  const [least, greatest] = [Infinity, -Infinity].map((start) => new Float64Array(count).fill(start));

  const [centreOf, volumeOf] = [leafCentres(tree), leafVolumes(tree)];
  for (let leaf = 0; leaf < field.length; leaf++) {
    const point = centreOf(leaf);
    const radius = Math.sqrt((point[0] - cx) ** 2 + (point[1] - cy) ** 2 + (point[2] - cz) ** 2);
    const shell = Math.floor(radius / thickness);
    if (shell >= count) continue;
    const volume = volumeOf(leaf);
    volumes[shell] += volume;
    radii[shell] += volume * radius;
    sums[shell] += volume * field[leaf];
    if (field[leaf] < least[shell]) least[shell] = field[leaf];
    if (field[leaf] > greatest[shell]) greatest[shell] = field[leaf];
  }
  const shells = [...volumes.keys()].filter((shell) => volumes[shell] > 0);
  const picked = (values: Float64Array): Values =>
    valuesLike(
      field,
      shells.map((shell) => values[shell]),
    );
  return {
    along: 'r',
    x: Float64Array.from(shells, (shell) => radii[shell] / volumes[shell]),
    values: picked(sums.map((sum, shell) => sum / volumes[shell])),
    spread: [picked(least), picked(greatest)],
  };
}
