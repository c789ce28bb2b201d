import { cellCounts, perAxis } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import {
  atlasOf,
  BRICK_SIDE,
  BRICK_VOXELS,
  PADDED_SIDE,
  rangeIn,
  WHOLE_BRICK,
  type Atlas,
  type Span,
} from './bricks';
import { nodeMeans } from './means';
import type { CellTree } from './tree';

/** For the bricks of one volume, on the GPU and again in the page's cache. It holds 17 million cells. */
export const VOLUME_BYTES = 128 * 2 ** 20;

/**
 * A field on every level, as a tree of bricks. A brick splits into `factor` cubed parts, and a part has a brick of
 * its own if the next level has a cell in it or beside it.
 */
export interface Voxels extends Atlas {
  /** The finest level that fits the budget, and that of the mesh. */
  level: number;
  finestLevel: number;
  /** The base cells along a side of a coarsest voxel: 1, unless even the base grid is too large. */
  merged: number;
  /** The coarsest bricks along each axis. */
  roots: Triple;
  /**
   * The roots and then all parts, x fastest. Each has four numbers: where its own parts begin or else 0, its slot
   * in the atlas or else -1, and the least and the greatest value in it, so that rays can skip what is clear.
   */
  nodes: Float32Array;
}

interface Brick {
  node: number;
  /** In bricks of its level. */
  place: Triple;
  values: Float32Array;
  /** For each voxel, where its cell's children begin in the tree. It is not positive if there are none. */
  children?: Int32Array;
}

function placesIn([nx, ny, nz]: Triple): Triple[] {
  return Array.from({ length: nx * ny * nz }, (_, at) => [
    at % nx,
    Math.floor(at / nx) % ny,
    Math.floor(at / (nx * ny)),
  ]);
}

/** The cell of each voxel of a brick along an axis. Beyond a wall it is the last one inside. */
function cellsAlong(brick: number, count: number): number[] {
  return Array.from({ length: PADDED_SIDE }, (_, voxel) =>
    Math.min(count - 1, Math.max(0, BRICK_SIDE * brick + voxel - 1)),
  );
}

function rootBrick(
  base: Float32Array,
  counts: Triple,
  tree: CellTree | undefined,
  place: Triple,
): Omit<Brick, 'node'> {
  const [xs, ys, zs] = perAxis((axis) => cellsAlong(place[axis], counts[axis]));
  const values = new Float32Array(BRICK_VOXELS);
  const children = tree && new Int32Array(BRICK_VOXELS);
  let voxel = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        const cell = x + counts[0] * (y + counts[1] * z);
        if (children) children[voxel] = tree.nodes[cell];
        values[voxel++] = base[cell];
      }
    }
  }
  return { place, values, children };
}

/** The means over cubes of base cells. */
function mergedCells(base: Float32Array, [nx, ny, nz]: Triple, side: number, counts: Triple): Float32Array {
  const means = new Float32Array(counts[0] * counts[1] * counts[2]);
  const lengthAt = (cube: number, count: number): number => Math.min(side, count - side * cube);
  for (let k = 0, cell = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        const [x, y, z] = [Math.floor(i / side), Math.floor(j / side), Math.floor(k / side)];
        const cells = lengthAt(x, nx) * lengthAt(y, ny) * lengthAt(z, nz);
        means[x + counts[0] * (y + counts[1] * z)] += base[cell++] / cells;
      }
    }
  }
  return means;
}

/** For each voxel of a finer brick along an axis, its place among the voxels of the coarser one. */
interface Descent {
  /** The voxel that holds it, and which of that cell's children it is. */
  holder: number[];
  child: number[];
  /** The voxel whose centre is next below its own, and how far it is from there to the next. */
  below: number[];
  weight: number[];
}

function descentOf(brick: number, count: number, factor: number): Descent {
  const cells = cellsAlong(brick, count);
  const first = BRICK_SIDE * Math.floor(brick / factor) - 1;
  const centres = cells.map((cell) => (cell + 0.5) / factor - 0.5 - first);
  const below = centres.map((centre) => Math.min(PADDED_SIDE - 2, Math.floor(centre)));
  return {
    holder: cells.map((cell) => Math.floor(cell / factor) - first),
    child: cells.map((cell) => cell % factor),
    below,
    weight: centres.map((centre, voxel) => centre - below[voxel]),
  };
}

const mix = (from: number, to: number, weight: number): number => from + weight * (to - from);

/** A brick of the next level. It has the means of that level's cells, and is interpolated where there are none. */
function finerBrick(
  { nodes, grid: { factor } }: CellTree,
  means: Float32Array,
  { values: coarse, children: firstChildren }: Required<Brick>,
  [xs, ys, zs]: Triple<Descent>,
  children: Int32Array | undefined,
): Float32Array {
  const values = new Float32Array(BRICK_VOXELS);
  const [row, sheet] = [PADDED_SIDE, PADDED_SIDE ** 2];
  const between = (low: number, u: number, v: number): number =>
    mix(mix(coarse[low], coarse[low + 1], u), mix(coarse[low + row], coarse[low + row + 1], u), v);
  for (let k = 0, voxel = 0; k < PADDED_SIDE; k++) {
    for (let j = 0; j < PADDED_SIDE; j++) {
      for (let i = 0; i < PADDED_SIDE; i++, voxel++) {
        const firstChild = firstChildren[xs.holder[i] + row * ys.holder[j] + sheet * zs.holder[k]];
        if (firstChild > 0) {
          const node = firstChild + xs.child[i] + factor * (ys.child[j] + factor * zs.child[k]);
          values[voxel] = means[node];
          if (children) children[voxel] = nodes[node];
        } else {
          const low = xs.below[i] + row * ys.below[j] + sheet * zs.below[k];
          const u = xs.weight[i];
          const v = ys.weight[j];
          values[voxel] = mix(between(low, u, v), between(low + sheet, u, v), zs.weight[k]);
        }
      }
    }
  }
  return values;
}

/** The voxels of a brick that interpolation reads in one of its parts. */
function spanOfPart(part: Triple, factor: number): Span {
  return perAxis((axis) => [
    Math.floor((BRICK_SIDE * part[axis]) / factor + 0.5),
    Math.ceil((BRICK_SIDE * (part[axis] + 1)) / factor + 0.5),
  ]);
}

/** The parts of some bricks on the next level, and whether each needs a brick. */
function partsOf(
  { grid }: CellTree,
  parents: Brick[],
  level: number,
): { parent: Required<Brick>; part: Triple; place: Triple; descents: Triple<Descent>; isRefined: boolean }[] {
  const { factor } = grid;
  const counts = cellCounts(grid, level);
  const known = perAxis((): Descent[] => []);
  const parts = placesIn([factor, factor, factor]);
  return parents
    .filter(
      (parent): parent is Required<Brick> => parent.children?.some((firstChild) => firstChild > 0) ?? false,
    )
    .flatMap((parent) =>
      parts.map((part) => {
        const place = perAxis((axis) => factor * parent.place[axis] + part[axis]);
        const descents = perAxis(
          (axis) => (known[axis][place[axis]] ??= descentOf(place[axis], counts[axis], factor)),
        );
        const held: Span = perAxis((axis) => [
          descents[axis].holder[0],
          descents[axis].holder[PADDED_SIDE - 1],
        ]);
        const isInside = place.every((brick, axis) => BRICK_SIDE * brick < counts[axis]);
        return {
          parent,
          part,
          place,
          descents,
          isRefined: isInside && rangeIn(parent.children, held)[1] > 0,
        };
      }),
    );
}

/** Whole levels are left out, from the finest on, until the bricks fit the budget. Their cells are averaged. */
export function voxelsOf(tree: CellTree, field: Float32Array, budgetBytes = VOLUME_BYTES): Voxels {
  const { grid, finestLevel } = tree;
  const means = nodeMeans(tree, field);
  // The atlas may round their number up by a thirty-second.
  const mostBricks = Math.max(1, Math.floor(budgetBytes / (4 * BRICK_VOXELS) / 1.032));
  const countsAt = (side: number): Triple => perAxis((axis) => Math.ceil(grid.cells[axis] / side));
  let merged = 1;
  while (countsAt(merged * BRICK_SIDE).reduce((product, count) => product * count) > mostBricks) merged++;
  const [counts, roots] = [countsAt(merged), countsAt(merged * BRICK_SIDE)];
  const base = merged > 1 ? mergedCells(means, grid.cells, merged, counts) : means;

  const nodes: number[] = [];
  const all: Float32Array[] = [];
  const stored = (brick: Omit<Brick, 'node'>): Brick => {
    nodes.push(0, all.push(brick.values) - 1, ...rangeIn(brick.values, WHOLE_BRICK));
    return { ...brick, node: nodes.length / 4 - 1 };
  };
  const refinable = merged === 1 && finestLevel > 0 ? tree : undefined;
  let bricks = placesIn(roots).map((place) => stored(rootBrick(base, counts, refinable, place)));
  let level = 0;
  for (; refinable && level < finestLevel; level++) {
    const parts = partsOf(tree, bricks, level + 1);
    if (all.length + parts.filter(({ isRefined }) => isRefined).length > mostBricks) break;
    bricks = [];
    for (const { parent, part, place, descents, isRefined } of parts) {
      nodes[4 * parent.node] ||= nodes.length / 4;
      if (isRefined) {
        const children = level + 1 < finestLevel ? new Int32Array(BRICK_VOXELS) : undefined;
        bricks.push(stored({ place, children, values: finerBrick(tree, means, parent, descents, children) }));
      } else nodes.push(0, -1, ...rangeIn(parent.values, spanOfPart(part, grid.factor)));
    }
  }
  return { ...atlasOf(all), level, finestLevel, merged, roots, nodes: Float32Array.from(nodes) };
}
