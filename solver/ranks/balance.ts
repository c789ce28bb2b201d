/** Keeps the ranks equally busy as the mesh moves, by handing whole base tiles from one to another. */
import type { Mesh, Tile } from '../engine/mesh';
import type { Engine } from '../engine/passes';
import { bytesAt, UNIT_BYTES } from '../kernel/lanes';
import { range, sum } from '../scheme/polynomials';
import { balancedCuts } from './territory';

/** The ranges move only if that takes the busiest rank's work below this share of what it is. */
const WORTHWHILE = 0.98;

function* subtree(tile: Tile): Generator<Tile> {
  yield tile;
  for (const child of tile.children) if (child) yield* subtree(child);
}

/** The updates in a base step below each of this rank's base tiles. */
export function rootWeights({ mesh, kernels }: Engine): number[] {
  const { LEAF_COUNT } = kernels.tile;
  const { factor } = mesh.problem.amr;
  const weightOf = ({ header, children }: Tile): number =>
    children.reduce((total, child) => total + (child ? factor * weightOf(child) : 0), header[LEAF_COUNT]);
  return mesh.levels[0].tiles.map(weightOf);
}

/** Gives the ranks new ranges, and moves the tiles to match. Their plans must then be made anew. */
export function migrate({ mesh, kernels }: Engine, cuts: number[]): void {
  const { ranks, territory, heap } = mesh;
  const size = kernels.tile.TILE_UNITS * UNIT_BYTES;
  const blockOf = ({ address }: Tile): Uint8Array => bytesAt(heap, address).subarray(0, size);
  const first = territory.cuts[ranks.rank];
  territory.cuts = cuts;
  const byOwner = range(ranks.size).map((): Tile[] => []);
  for (const [n, root] of mesh.levels[0].tiles.entries()) byOwner[territory.ownerOf(first + n)].push(root);

  const outgoing = byOwner.map((roots, rank) => {
    if (rank === ranks.rank) return new Uint8Array(0);
    const message = Buffer.concat(roots.flatMap((root) => Array.from(subtree(root), blockOf)));
    for (const root of roots) mesh.release(root);
    return message;
  });
  const roots = ranks.swap(outgoing).flatMap((message, rank) => {
    if (rank === ranks.rank) return byOwner[rank];
    let at = 0;
    // A tile's block says where it is and which children follow it.
    const unpack = (): Tile => {
      const { LEVEL, ORIGIN } = kernels.tile;
      const header = new Int32Array(message.buffer, at, ORIGIN + 3);
      const tile = mesh.newTile(header[LEVEL], Array.from(header.subarray(ORIGIN)));
      mesh.arrivals++;
      blockOf(tile).set(message.subarray(at, (at += size)));
      tile.children = range(childTiles(mesh)).map((n) => (tile.needs[n] ? unpack() : undefined));
      return tile;
    };
    const arrived: Tile[] = [];
    while (at < message.length) arrived.push(unpack());
    return arrived;
  });
  mesh.setRoots(roots);
}

const childTiles = ({ problem }: Mesh): number => problem.amr.factor ** problem.domain.dimensions;

/** Needs the counts of the plans. Returns whether any tile moved. */
export function rebalance(engine: Engine): boolean {
  const { ranks } = engine.mesh;
  if (ranks.size === 1) return false;
  const own = rootWeights(engine);
  const loads = ranks.gather(sum(own));
  const busiest = Math.max(...loads);
  if (sum(loads) / ranks.size >= WORTHWHILE * busiest) return false;
  const weights = ranks.gather(own).flat();
  const cuts = balancedCuts(weights, ranks.size);
  const busiestThen = Math.max(
    ...range(ranks.size).map((rank) => sum(weights.slice(cuts[rank], cuts[rank + 1]))),
  );
  if (busiestThen >= WORTHWHILE * busiest) return false;
  migrate(engine, cuts);
  return true;
}
