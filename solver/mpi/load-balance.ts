/**
 * Shares the base tiles out among the ranks. The ranks wait for each other on every level, so each level has to be
 * balanced by itself: equal totals would still leave a rank with the fine cells waiting for one with the coarse.
 */
import { range, sum } from '../base/arrays';

/** By level and by a base tile's place on the curve: the work below that tile in a base step. */
export type Workload = Float64Array[];

/** What each rank must take so that `amount` raises the lightest loads to one height. */
function quotasFor(loads: number[], amount: number): number[] {
  let [filled, height] = [amount, Infinity];
  for (const [n, load] of loads.toSorted((a, b) => a - b).entries()) {
    if (load >= height) break;
    height = (filled += load) / (n + 1);
  }
  return loads.map((load) => Math.max(height - load, 0));
}

/**
 * The owner of each base tile. Those that reach the finest level are cut into a range for each rank, and then those
 * that reach the next, so as to even out that level, and so on.
 */
export function shareOut(work: Workload, ranks: number): Int32Array {
  const owners = new Int32Array(work[0].length).fill(-1);
  for (const [level, weights] of [...work.entries()].reverse()) {
    const loads = range(ranks).map(() => 0);
    const open: number[] = [];
    for (let place = 0; place < owners.length; place++) {
      if (owners[place] >= 0) loads[owners[place]] += weights[place];
      else if (weights[place] > 0 || level === 0) open.push(place);
    }
    const quotas = quotasFor(loads, sum(open.map((place) => weights[place])));
    let [rank, end, given] = [0, quotas[0], 0];
    for (const place of open) {
      while (rank < ranks - 1 && given + weights[place] / 2 > end) end += quotas[++rank];
      owners[place] = rank;
      given += weights[place];
    }
  }
  return owners;
}

/** By rank and level. */
export function loadsOf(work: Workload, owners: Int32Array, ranks: number): number[][] {
  const loads = range(ranks).map(() => work.map(() => 0));
  for (const [level, weights] of work.entries())
    for (let place = 0; place < owners.length; place++) loads[owners[place]][level] += weights[place];
  return loads;
}

/** How long a base step takes, with each level as slow as its busiest rank. */
export function stepLength(loads: number[][]): number {
  return sum(loads[0].map((_, level) => Math.max(...loads.map((own) => own[level]))));
}
