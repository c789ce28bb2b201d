import { type Axis, planeAxes } from '../problem/geometry';

/** An edge of the cube as `8 * lower + upper`. Bit `axis` of a corner's number is its side on that axis. */
type Edge = number;

const edgeBetween = (a: number, b: number): Edge => 8 * Math.min(a, b) + Math.max(a, b);

/** The corners of each face, anticlockwise as seen from outside. */
const faces: number[][] = ([0, 1, 2] as Axis[]).flatMap((axis) => {
  const [across, up] = planeAxes(axis).map((other) => 1 << other);
  const ring = [0, across, across | up, up];
  return [ring.toReversed(), ring.map((corner) => corner | (1 << axis))];
});

/**
 * On every face, joins the edge where a run of high corners begins to the edge where it ends. The rule
 * looks at that face alone, so two cubes always agree on the face they share.
 */
function contourSegments(highCorners: number): Map<Edge, Edge> {
  const segments = new Map<Edge, Edge>();
  for (const face of faces) {
    const isHigh = (place: number): boolean => ((highCorners >> face[place % 4]) & 1) === 1;
    const edgeAfter = (place: number): Edge => edgeBetween(face[place % 4], face[(place + 1) % 4]);
    for (let start = 0; start < 4; start++) {
      if (isHigh(start) || !isHigh(start + 1)) continue;
      let end = start + 1;
      while (isHigh(end + 1)) end++;
      segments.set(edgeAfter(start), edgeAfter(end));
    }
  }
  return segments;
}

function closedLoops(segments: Map<Edge, Edge>): Edge[][] {
  const loops: Edge[][] = [];
  for (const first of segments.keys()) {
    const loop: Edge[] = [];
    for (
      let edge = first, next = segments.get(edge);
      next !== undefined;
      edge = next, next = segments.get(edge)
    ) {
      loop.push(edge);
      segments.delete(edge);
    }
    loops.push(loop);
  }
  return loops;
}

/** The polygons of marching cubes for each set of high corners. They face the low side. */
export const cubeCases: Edge[][][] = Array.from({ length: 256 }, (_, highCorners) =>
  closedLoops(contourSegments(highCorners)),
);
