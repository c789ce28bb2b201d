/** How many values lie below, between and above the ascending edges. What is not a number is left out. */
export function binned(values: Iterable<number>, edges: number[]): number[] {
  const counts = new Array<number>(edges.length + 1).fill(0);
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    let bin = 0;
    while (bin < edges.length && edges[bin] <= value) bin++;
    counts[bin]++;
  }
  return counts;
}
