import { perLevel, type CellTree } from './tree';

export interface DualCellVisitor {
  /**
   * Called with the nodes of the eight leaves around a mesh vertex, where a coarse leaf may fill several corners.
   * Bit `2 * axis + side` of `walls` says that the corners on that side lie beyond a wall; they repeat the leaves
   * inside it.
   */
  visit(corners: Int32Array, highCorners: number, walls: number): void;
}

/** A node's flags: whether it has leaves above the value, whether it has others, and whether it has children. */
const enum Flag {
  High = 1,
  Low = 2,
  Parent = 4,
}

/** Gives each flag a byte, so that the flags of eight corners can be shifted into one number. */
function spread(flags: number): number {
  return (flags * 0x4081) & 0x010101;
}

function isCrossed(cornerFlags: number): boolean {
  return (cornerFlags & 0xff) !== 0 && (cornerFlags & 0xff00) !== 0;
}

function classify(nodes: Int32Array, siblings: number, field: Float32Array, value: number): Uint8Array {
  const flags = new Uint8Array(nodes.length);
  for (let node = nodes.length - 1; node >= 0; node--) {
    const entry = nodes[node];
    if (entry < 0) flags[node] = field[~entry] > value ? Flag.High : Flag.Low;
    else {
      let found: number = Flag.Parent;
      for (let child = 0; child < siblings; child++) found |= flags[entry + child];
      flags[node] = found;
    }
  }
  return flags;
}

/**
 * The finer vertices that a vertex owns lie among a block of `factor + 1` cells a side. This lists, for each cell
 * of the block, which of the vertex's corners it lies in, plus 8 times its place among that corner's children.
 */
function blockLayout(factor: number, walls: number): Int32Array {
  const side = factor + 1;
  return Int32Array.from({ length: side ** 3 }, (_, cell) => {
    let layout = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [place, wall] = [Math.floor(cell / side ** axis) % side, (walls >> (2 * axis)) & 3];
      const child = wall === 2 ? factor - 1 : place > 0 ? place - 1 : wall === 1 ? 0 : factor - 1;
      layout += (place > 0 ? 1 << axis : 0) + 8 * child * factor ** axis;
    }
    return layout;
  });
}

/** A class, because closures that are made afresh for each surface would be optimised afresh too. */
class DualMeshWalk {
  private readonly nodes: Int32Array;
  private readonly factor: number;
  private readonly layouts = new Array<Int32Array | undefined>(64).fill(undefined);
  /** For each level: a vertex's corners, its block's nodes, and the spread flags of each row of that block. */
  private readonly scratch: Record<'corners' | 'block' | 'rows', Int32Array>[];

  constructor(
    tree: CellTree,
    private readonly flags: Uint8Array,
    private readonly visitor: DualCellVisitor,
  ) {
    this.nodes = tree.nodes;
    this.factor = tree.grid.factor | 0;
    this.scratch = perLevel(tree, ({ factor }) => ({
      corners: new Int32Array(8),
      block: new Int32Array((factor + 1) ** 3),
      rows: new Int32Array((factor + 1) ** 2),
    }));
  }

  /** Walks the base vertices along x between four rows of cells, given by their first nodes. */
  walkRow(starts: Int32Array, length: number, rowWalls: number): void {
    const { flags } = this;
    const { corners } = this.scratch[0];
    let before = 0;
    for (let i = 0; i <= length; i++) {
      const right = i < length ? i : length - 1;
      const after =
        spread(flags[starts[0] + right]) |
        (spread(flags[starts[1] + right]) << 2) |
        (spread(flags[starts[2] + right]) << 4) |
        (spread(flags[starts[3] + right]) << 6);
      const cornerFlags = (i > 0 ? before : after) | (after << 1);
      before = after;
      if (!isCrossed(cornerFlags)) continue;
      for (let row = 0; row < 4; row++) {
        corners[2 * row] = starts[row] + (i > 0 ? i - 1 : 0);
        corners[2 * row + 1] = starts[row] + right;
      }
      const walls = rowWalls | wallsAt(i, length);
      if (cornerFlags >> 16) this.descend(0, walls);
      else this.visitor.visit(corners, cornerFlags & 0xff, walls);
    }
  }

  private gatherBlock(level: number, walls: number): void {
    const { nodes, flags, factor } = this;
    const { corners, block, rows } = this.scratch[level];
    const layout = (this.layouts[walls] ??= blockLayout(factor, walls));
    for (let row = 0, cell = 0; row < rows.length; row++, cell += factor + 1) {
      const left = corners[layout[cell] & 7];
      const first = nodes[left] > 0 ? nodes[left] + (layout[cell] >> 3) : left;
      block[cell] = first;
      let rowFlags = spread(flags[first]);
      // The rest of a row is one leaf, or siblings that follow one another.
      const right = corners[layout[cell + 1] & 7];
      const entry = nodes[right];
      const step = entry > 0 && (walls & 2) === 0 ? 1 : 0;
      let node = entry > 0 ? entry + (layout[cell + 1] >> 3) : right;
      for (let place = 1; place <= factor; place++, node += step) {
        block[cell + place] = node;
        rowFlags |= spread(flags[node]) << place;
      }
      rows[row] = rowFlags;
    }
  }

  private descend(level: number, walls: number): void {
    this.gatherBlock(level, walls);
    const { factor } = this;
    const side = factor + 1;
    const { block, rows } = this.scratch[level];
    const { corners } = this.scratch[level + 1];
    for (let k = 0; k < (walls & 32 ? 1 : factor); k++) {
      for (let j = 0; j < (walls & 8 ? 1 : factor); j++) {
        const row = j + side * k;
        for (let i = 0; i < (walls & 2 ? 1 : factor); i++) {
          const cornerFlags =
            ((rows[row] >> i) & 0x030303) |
            (((rows[row + 1] >> i) & 0x030303) << 2) |
            (((rows[row + side] >> i) & 0x030303) << 4) |
            (((rows[row + side + 1] >> i) & 0x030303) << 6);
          if (!isCrossed(cornerFlags)) continue;
          for (let corner = 0, cell = i + side * row; corner < 8; corner += 4, cell += side * side) {
            corners[corner] = block[cell];
            corners[corner + 1] = block[cell + 1];
            corners[corner + 2] = block[cell + side];
            corners[corner + 3] = block[cell + side + 1];
          }
          const finerWalls = walls & (0b101010 | (i > 0 ? 0 : 1) | (j > 0 ? 0 : 4) | (k > 0 ? 0 : 16));
          if (cornerFlags >> 16) this.descend(level + 1, finerWalls);
          else this.visitor.visit(corners, cornerFlags & 0xff, finerWalls);
        }
      }
    }
  }
}

function wallsAt(vertex: number, cells: number): number {
  return vertex === 0 ? 1 : vertex === cells ? 2 : 0;
}

/**
 * Visits each cell of the dual mesh (Wald, arXiv:2004.08475) in which a 3D field crosses a value.
 *
 * A vertex of one level owns the vertices of the next that lie in the cell above it. All their leaves
 * descend from its own eight nodes, so the walk needs no search and skips whole subtrees.
 */
export function forEachCrossedDualCell(
  tree: CellTree,
  field: Float32Array,
  value: number,
  visitor: DualCellVisitor,
): void {
  const { nodes, grid } = tree;
  const walk = new DualMeshWalk(tree, classify(nodes, (grid.factor ** 3) | 0, field, value), visitor);
  const [nx, ny, nz] = grid.cells;
  const within = (index: number, count: number): number => Math.min(count - 1, Math.max(0, index));
  const starts = new Int32Array(4);
  for (let k = 0; k <= nz; k++) {
    for (let j = 0; j <= ny; j++) {
      for (let row = 0; row < 4; row++)
        starts[row] = nx * (within(j + (row & 1) - 1, ny) + ny * within(k + (row >> 1) - 1, nz));
      walk.walkRow(starts, nx | 0, (wallsAt(j, ny) << 2) | (wallsAt(k, nz) << 4));
    }
  }
}
