const inner = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 6;
const outer = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 6;
const innerWeight = (322 + 13 * Math.sqrt(70)) / 1800;
const outerWeight = (322 - 13 * Math.sqrt(70)) / 1800;

/** Five-point Gauss-Legendre on [-1/2, 1/2], exact to degree 9: each node with its weight. */
export const gaussRule = [
  [-outer, outerWeight],
  [-inner, innerWeight],
  [0, 64 / 225],
  [inner, innerWeight],
  [outer, outerWeight],
];

export function integrate(integrand: (x: number) => number, from: number, to: number, panels = 1): number {
  const width = (to - from) / panels;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (const [node, weight] of gaussRule) sum += weight * integrand(from + (panel + 0.5 + node) * width);
  }
  return sum * width;
}
