import { cellCounts, cellWidths, perAxis, type Axis, planeAxes } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import { Triples } from './growing';
import { findNode, perLevel, type CellTree } from './tree';

/**
 * The outer faces of the cells from some level up. Drawn solid and ruled with cell edges, it shows the
 * mesh with hidden lines removed, and it grows only as an area does.
 */
export interface LevelSkin {
  positions: Float32Array;
  /** For each vertex: the level of the cells behind its face, and the face's axis and side (0 or 1). */
  faces: Uint8Array;
  triangles: Uint32Array;
  /** Those of the frame's tree, from which a face that a clip lays open is drawn. */
  nodes: Int32Array;
}

/** A face between refined and unrefined cells is one rectangle for each parent, not one for each child. */
export function extractLevelSkin(tree: CellTree, coarsestLevel: number): LevelSkin {
  const { grid, nodes } = tree;
  const { factor } = grid;
  const counts = perLevel(tree, cellCounts);
  const widths = perLevel(tree, cellWidths);
  const positions = new Triples(Float32Array);
  const faces = new Triples(Uint8Array);
  const triangles = new Triples(Uint32Array);

  const addFace = (level: number, cell: Triple, axis: Axis, side: number, shownLevel: number): void => {
    const [across] = planeAxes(axis);
    const first = positions.count;
    for (let corner = 0; corner < 4; corner++) {
      const [x, y, z] = perAxis((along) => {
        const offset = along === axis ? side : along === across ? corner & 1 : corner >> 1;
        return grid.min[along] + (cell[along] + offset) * widths[level][along];
      });
      positions.add(x, y, z);
      faces.add(shownLevel, axis, side);
    }
    triangles.add(first, first + 2 - side, first + 3);
    triangles.add(first, first + 3, first + 1 + side);
  };

  const hasCoarserNeighbour = (level: number, cell: Triple, axis: Axis, side: number): boolean => {
    const beside: Triple = [...cell];
    beside[axis] += 2 * side - 1;
    return nodes[findNode(tree, level, ...beside)] < 0;
  };

  const visit = (node: number, level: number, cell: Triple): void => {
    const isLeaf = nodes[node] < 0;
    if (isLeaf && level < coarsestLevel) return;
    let touchesWall = false;
    for (let face = 0; face < 6; face++) {
      const axis = (face >> 1) as Axis;
      const side = face & 1;
      if (cell[axis] === side * (counts[level][axis] - 1)) {
        touchesWall = true;
        if (isLeaf) addFace(level, cell, axis, side, level);
      } else if (level === coarsestLevel - 1 && hasCoarserNeighbour(level, cell, axis, side)) {
        addFace(level, cell, axis, side, coarsestLevel);
      }
    }
    if (isLeaf || (level >= coarsestLevel - 1 && !touchesWall)) return;
    visitBlock(
      nodes[node],
      level + 1,
      perAxis((axis) => cell[axis] * factor),
      tree.split,
    );
  };

  const visitBlock = (first: number, level: number, [x, y, z]: Triple, [nx, ny, nz]: Triple): void => {
    for (let k = 0, node = first; k < nz; k++) {
      for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) visit(node++, level, [x + i, y + j, z + k]);
    }
  };

  visitBlock(0, 0, [0, 0, 0], grid.cells);
  return {
    positions: positions.trimmed(),
    faces: faces.trimmed(),
    triangles: triangles.trimmed(),
    nodes: nodes.slice(),
  };
}
