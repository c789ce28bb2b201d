import { cellWidths } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { cubeCases } from './cube-cases';
import { forEachCrossedDualCell } from './dual-mesh';
import { EdgeNumbers } from './edge-numbers';
import { Triples } from './growing';
import { smoothNormals } from './normals';
import { perLevel, type CellTree } from './tree';

/** Triangles that share their vertices and face the lower values. Their only open edges are on the walls. */
export interface Isosurface {
  value: number;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
  /** The box around the vertices. */
  bounds: { min: Triple; max: Triple };
  /** Another field's value at each vertex, if one was asked for. */
  paint?: Float32Array;
}

/** For each corner of a dual cell, the walls that it could lie beyond. */
const wallsOfCorner = Uint8Array.from(
  { length: 8 },
  (_, corner) => (corner & 1 ? 2 : 1) | (corner & 2 ? 8 : 4) | (corner & 4 ? 32 : 16),
);

/** How far from the low end of an edge the value is met. Beside a cell with no number, that is half way. */
function weightOf(low: number, high: number, value: number): number {
  const weight = (value - low) / (high - low);
  return Number.isNaN(weight) ? 0.5 : weight;
}

function paintAtCrossings(
  field: Float32Array,
  value: number,
  edges: Int32Array,
  other: Float32Array,
): Float32Array {
  const paint = new Float32Array(edges.length / 3);
  for (let vertex = 0; vertex < paint.length; vertex++) {
    const low = edges[3 * vertex];
    const high = edges[3 * vertex + 1];
    paint[vertex] = other[low] + weightOf(field[low], field[high], value) * (other[high] - other[low]);
  }
  return paint;
}

function crossingPoints(tree: CellTree, field: Float32Array, value: number, edges: Int32Array): Float32Array {
  const { level, index } = tree.mesh;
  const { min, max } = tree.grid;
  const widths = perLevel(tree, cellWidths);
  const positions = new Float32Array(edges.length);
  for (let at = 0; at < edges.length; at += 3) {
    const low = edges[at];
    const high = edges[at + 1];
    const weight = weightOf(field[low], field[high], value);
    for (let axis = 0; axis < 3; axis++) {
      const wall = (edges[at + 2] >> (2 * axis)) & 3;
      const from = (index[axis][low] + 0.5) * widths[level[low]][axis];
      const to = (index[axis][high] + 0.5) * widths[level[high]][axis];
      positions[at + axis] =
        wall === 2 ? max[axis] : min[axis] + (wall === 1 ? 0 : from + weight * (to - from));
    }
  }
  return positions;
}

export function boundsOf(positions: Float32Array): Isosurface['bounds'] {
  const min: Triple = [Infinity, Infinity, Infinity];
  const max: Triple = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at++) {
    if (positions[at] < min[at % 3]) min[at % 3] = positions[at];
    if (positions[at] > max[at % 3]) max[at % 3] = positions[at];
  }
  return { min, max };
}

/** Marching cubes on the dual mesh, which has no hanging vertices and so leaves no cracks between levels. */
export function extractIsosurface(
  tree: CellTree,
  field: Float32Array,
  value: number,
  other?: Float32Array,
): Isosurface {
  const edges = new EdgeNumbers();
  const found = new Triples(Uint32Array);

  forEachCrossedDualCell(tree, field, value, (leaves, highCorners, walls) => {
    for (const polygon of cubeCases[highCorners]) {
      let first = -1;
      let previous = -1;
      for (const edge of polygon) {
        const high = (highCorners >> (edge & 7)) & 1 ? edge & 7 : edge >> 3;
        const low = (edge & 7) + (edge >> 3) - high;
        const vertex = edges.numberOf(leaves[low], leaves[high], walls & wallsOfCorner[low]);
        if (first < 0) first = vertex;
        // Where a coarse leaf fills several corners, some vertices coincide.
        else if (previous !== first && vertex !== previous && vertex !== first)
          found.add(first, previous, vertex);
        previous = vertex;
      }
    }
  });

  const crossed = edges.list();
  const positions = crossingPoints(tree, field, value, crossed);
  const paint = other && paintAtCrossings(field, value, crossed, other);
  const triangles = found.trimmed();
  return {
    value,
    positions,
    triangles,
    paint,
    bounds: boundsOf(positions),
    normals: smoothNormals(positions, triangles),
  };
}
