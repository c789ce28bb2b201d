import { cubeCases } from './cube-cases';
import type { DualCellVisitor } from './dual-mesh';

/** For each corner of a dual cell, the walls that it could lie beyond. */
const wallsOfCorner = Uint8Array.from(
  { length: 8 },
  (_, corner) => (corner & 1 ? 2 : 1) | (corner & 2 ? 8 : 4) | (corner & 4 ? 32 : 16),
);

/** A case crosses at most 12 edges, and a zero ends its list. */
const enum Case {
  Length = 16,
  StartsPolygon = 64,
}

/** The edges of each case's polygons in turn, each as its low corner plus 8 times its high one. */
const caseEdges = new Uint8Array(256 * Case.Length);
cubeCases.forEach((polygons, highCorners) => {
  const codes = polygons.flatMap((polygon) =>
    polygon.map((edge, place) => {
      const [low, high] = (highCorners >> (edge & 7)) & 1 ? [edge >> 3, edge & 7] : [edge & 7, edge >> 3];
      return low + 8 * high + (place === 0 ? Case.StartsPolygon : 0);
    }),
  );
  caseEdges.set(codes, Case.Length * highCorners);
});

/** The places of the numbers kept for an edge: its two nodes, its walls, and the edge before of its low node. */
export const enum Edge {
  Low,
  High,
  Walls,
  Before,
  Length,
}

function doubled(items: Int32Array): Int32Array {
  const larger = new Int32Array(2 * items.length);
  larger.set(items);
  return larger;
}

/** Collects the triangles of the dual cells. A vertex is the number of the edge that it lies on. */
export class MarchingCubes implements DualCellVisitor {
  private edges: Int32Array;
  private edgeCount = 0;
  private indices: Int32Array;
  private indexCount = 0;
  /** For each node, its last edge's number plus one. Neighbours' lists are near in memory, unlike in a hash table. */
  private readonly lastEdges: Int32Array;

  constructor(nodeCount: number) {
    this.lastEdges = new Int32Array(nodeCount);
    // Room that is never written costs no memory, and growing costs a copy.
    this.edges = new Int32Array(Math.max(1024, nodeCount));
    this.indices = new Int32Array(Math.max(1024, nodeCount));
  }

  visit(corners: Int32Array, highCorners: number, walls: number): void {
    if (Edge.Length * (this.edgeCount + Case.Length) > this.edges.length) this.edges = doubled(this.edges);
    if (this.indexCount + 3 * Case.Length > this.indices.length) this.indices = doubled(this.indices);
    const { indices } = this;
    let count = this.indexCount;
    let first = 0;
    let previous = 0;
    for (let at = Case.Length * highCorners, code = caseEdges[at]; code !== 0; code = caseEdges[++at]) {
      const low = code & 7;
      const vertex = this.numberOf(corners[low], corners[(code >> 3) & 7], walls & wallsOfCorner[low]);
      if (code & Case.StartsPolygon) first = vertex;
      // Where a coarse leaf fills several corners, some vertices coincide.
      else if (previous !== first && vertex !== previous && vertex !== first) {
        indices[count++] = first;
        indices[count++] = previous;
        indices[count++] = vertex;
      }
      previous = vertex;
    }
    this.indexCount = count;
  }

  crossedEdges(): Int32Array {
    return this.edges.subarray(0, Edge.Length * this.edgeCount);
  }

  triangles(): Uint32Array {
    return new Uint32Array(this.indices.buffer.slice(0, 4 * this.indexCount));
  }

  /** An edge joins two leaves, either at their centres or at their images on some walls. */
  private numberOf(low: number, high: number, walls: number): number {
    const { edges, lastEdges } = this;
    for (let edge = lastEdges[low] - 1; edge >= 0; edge = edges[Edge.Length * edge + Edge.Before] - 1)
      if (edges[Edge.Length * edge + Edge.High] === high && edges[Edge.Length * edge + Edge.Walls] === walls)
        return edge;
    const at = Edge.Length * this.edgeCount;
    edges[at + Edge.Low] = low;
    edges[at + Edge.High] = high;
    edges[at + Edge.Walls] = walls;
    edges[at + Edge.Before] = lastEdges[low];
    return (lastEdges[low] = ++this.edgeCount) - 1;
  }
}
