/** Which rank owns what. A rank has a range of the base grid's tiles in Morton order, with all that lies below. */
import { extentsOf } from '../engine/job-setup';
import type { Problem } from '../problem/problem';
import { range } from '../scheme/polynomials';

/** Orders positions along the Z curve: the axis with the highest differing bit decides. */
function byMorton(a: number[], b: number[]): number {
  const axis = [1, 0].reduce(
    (best, next) => (Math.clz32(a[next] ^ b[next]) < Math.clz32(a[best] ^ b[best]) ? next : best),
    2,
  );
  return a[axis] - b[axis];
}

/** Where each rank's range starts, and then the end, so that the ranges weigh as nearly the same as they can. */
export function balancedCuts(weights: ArrayLike<number>, ranks: number): number[] {
  let total = 0;
  for (let root = 0; root < weights.length; root++) total += weights[root];
  const cuts = [0];
  for (let root = 0, before = 0; root < weights.length; before += weights[root++]) {
    while (cuts.length < ranks && before + weights[root] / 2 > (total * cuts.length) / ranks) cuts.push(root);
  }
  while (cuts.length <= ranks) cuts.push(weights.length);
  return cuts;
}

/** Some cells of a tile: on each axis, the first and the one after the last. */
export interface Box {
  from: number[];
  to: number[];
}

/** The cells along one axis of a tile that are near one slice of base tiles. */
interface Stretch {
  root: number;
  from: number;
  to: number;
}

export class Territory {
  cuts: number[];
  /** By place on the curve, a base tile's number with x running fastest; and the reverse. */
  private readonly curve: Int32Array;
  private readonly places: Int32Array;
  private readonly counts: number[];
  private readonly extents: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly tileSide: number,
    ranks: number,
  ) {
    this.extents = range(problem.amr.levels + 1).map((level) => extentsOf(problem, level));
    this.counts = this.extents[0].map((extent) => Math.ceil(extent / tileSide));
    const origins = range(this.counts[0] * this.counts[1] * this.counts[2]).map((n) => this.originAt(n));
    this.curve = Int32Array.from(origins.keys()).sort((a, b) => byMorton(origins[a], origins[b]));
    this.places = new Int32Array(this.curve.length);
    for (const [place, n] of this.curve.entries()) this.places[n] = place;
    const cellsIn = (n: number): number =>
      origins[n].reduce((cells, start, axis) => cells * Math.min(tileSide, this.extents[0][axis] - start), 1);
    this.cuts = balancedCuts(this.curve.map(cellsIn), ranks);
  }

  get roots(): number {
    return this.curve.length;
  }

  /** The origin of the base tile at a place on the curve. */
  originOf(place: number): number[] {
    return this.originAt(this.curve[place]);
  }

  /** The place on the curve of the base tile above a cell. */
  placeOf(level: number, x: number, y: number, z: number): number {
    const side = this.tileSide * this.problem.amr.factor ** level;
    return this.placeAt(Math.floor(x / side), Math.floor(y / side), Math.floor(z / side));
  }

  ownerOf(place: number): number {
    let [low, high] = [0, this.cuts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.cuts[middle] <= place) low = middle;
      else high = middle;
    }
    return low;
  }

  /** By rank, its owner included: the cells of a tile that are within `reach` cells of that rank's. */
  nearTo(level: number, origin: number[], reach: number): Map<number, Box> {
    const [xs, ys, zs] = origin.map((start, axis) => this.stretches(level, axis, start, reach));
    const boxes = new Map<number, Box>();
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const owner = this.ownerOf(this.placeAt(x.root, y.root, z.root));
          const box = boxes.get(owner);
          boxes.set(owner, {
            from: [x, y, z].map(({ from }, axis) => Math.min(from, box?.from[axis] ?? from)),
            to: [x, y, z].map(({ to }, axis) => Math.max(to, box?.to[axis] ?? to)),
          });
        }
      }
    }
    return boxes;
  }

  /** The faces of a tile that have a rank's cells behind them. */
  facesTowards(level: number, origin: number[], rank: number): number[] {
    return range(2 * this.problem.domain.dimensions).filter((face) => {
      const axis = face >> 1;
      const beyond = face & 1 ? origin[axis] + this.lengthOf(level, axis, origin[axis]) : origin[axis] - 1;
      const index = this.wrapped(level, axis, beyond);
      const [x, y, z] = origin.map((start, each) => (each === axis ? index : start));
      return index >= 0 && this.ownerOf(this.placeOf(level, x, y, z)) === rank;
    });
  }

  /** The cells that a tile has along an axis. The last tile may stick out of the domain. */
  lengthOf(level: number, axis: number, start: number): number {
    return Math.min(this.tileSide, this.extents[level][axis] - start);
  }

  private originAt(n: number): number[] {
    const [across, up] = this.counts;
    return [n % across, Math.floor(n / across) % up, Math.floor(n / across / up)].map(
      (i) => i * this.tileSide,
    );
  }

  private placeAt(x: number, y: number, z: number): number {
    return this.places[x + this.counts[0] * (y + this.counts[1] * z)];
  }

  /** -1 beyond a boundary that is not periodic. */
  private wrapped(level: number, axis: number, index: number): number {
    const extent = this.extents[level][axis];
    if (index >= 0 && index < extent) return index;
    return this.problem.domain.boundary[axis][0] === 'periodic' ? ((index % extent) + extent) % extent : -1;
  }

  private stretches(level: number, axis: number, start: number, reach: number): Stretch[] {
    if (axis >= this.problem.domain.dimensions) return [{ root: 0, from: 0, to: 1 }];
    const side = this.tileSide * this.problem.amr.factor ** level;
    const length = this.lengthOf(level, axis, start);
    const stretches: Stretch[] = [];
    for (let offset = -reach; offset < length + reach;) {
      const index = this.wrapped(level, axis, start + offset);
      const run = index < 0 ? 1 : Math.min(side - (index % side), this.extents[level][axis] - index);
      const [from, to] = [Math.max(offset - reach, 0), Math.min(offset + run + reach, length)];
      if (index >= 0) stretches.push({ root: Math.floor(index / side), from, to });
      offset += run;
    }
    return stretches;
  }
}
