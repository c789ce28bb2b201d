import { cellWidths, perAxis } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { forEachCrossedDualCell } from './dual-mesh';
import { Edge, MarchingCubes } from './marching-cubes';
import { smoothNormals } from './normals';
import { perLevel, type CellTree } from './tree';

/** Triangles that share their vertices and face the lower values. Their only open edges are on the walls. */
export interface Isosurface {
  value: number;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
  /** Another field's value at each vertex, if one was asked for. */
  paint?: Float32Array;
}

/** How far from the low end of an edge the value is met. Beside a cell with no number, that is half way. */
function weightOf(low: number, high: number, value: number): number {
  const weight = (value - low) / (high - low);
  return Number.isNaN(weight) ? 0.5 : weight;
}

/** The crossed edges, and what says where along them the vertices are. */
interface Crossings {
  edges: Int32Array;
  field: Float32Array;
  value: number;
}

function paintAt({ nodes }: CellTree, { edges, field, value }: Crossings, other: Float32Array): Float32Array {
  const paint = new Float32Array(edges.length / Edge.Length);
  for (let vertex = 0, at = 0; at < edges.length; vertex++, at += Edge.Length) {
    const low = ~nodes[edges[at + Edge.Low]];
    const high = ~nodes[edges[at + Edge.High]];
    paint[vertex] = other[low] + weightOf(field[low], field[high], value) * (other[high] - other[low]);
  }
  return paint;
}

/** A coordinate between two that are measured from the lower wall, unless the edge lies on a wall. */
function coordinateOf(
  from: number,
  to: number,
  weight: number,
  walls: number,
  min: number,
  max: number,
): number {
  return walls & 2 ? max : walls & 1 ? min : min + (from + weight * (to - from));
}

function positionsAt(tree: CellTree, { edges, field, value }: Crossings): Float32Array {
  const { nodes } = tree;
  const { level } = tree.mesh;
  const [i, j, k] = tree.mesh.index;
  const [min, max] = [tree.grid.min, tree.grid.max].map((corner) => Float64Array.from(corner));
  const [dx, dy, dz] = perAxis((axis) =>
    Float64Array.from(perLevel(tree, cellWidths), (widths) => widths[axis]),
  );
  const positions = new Float32Array((3 * edges.length) / Edge.Length);
  for (let to = 0, at = 0; at < edges.length; at += Edge.Length) {
    const a = ~nodes[edges[at + Edge.Low]];
    const b = ~nodes[edges[at + Edge.High]];
    const walls = edges[at + Edge.Walls];
    const weight = weightOf(field[a], field[b], value);
    const m = level[a];
    const n = level[b];
    positions[to++] = coordinateOf((i[a] + 0.5) * dx[m], (i[b] + 0.5) * dx[n], weight, walls, min[0], max[0]);
    positions[to++] = coordinateOf(
      (j[a] + 0.5) * dy[m],
      (j[b] + 0.5) * dy[n],
      weight,
      walls >> 2,
      min[1],
      max[1],
    );
    positions[to++] = coordinateOf(
      (k[a] + 0.5) * dz[m],
      (k[b] + 0.5) * dz[n],
      weight,
      walls >> 4,
      min[2],
      max[2],
    );
  }
  return positions;
}

export function boundsOf(positions: Float32Array): { min: Triple; max: Triple } {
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
  const cubes = new MarchingCubes(tree.nodes.length);
  forEachCrossedDualCell(tree, field, value, cubes);
  const crossings = { edges: cubes.crossedEdges(), field, value };
  const [positions, triangles] = [positionsAt(tree, crossings), cubes.triangles()];
  const paint = other && paintAt(tree, crossings, other);
  return { value, positions, triangles, paint, normals: smoothNormals(positions, triangles) };
}
