import { Triangle, Vector3 } from 'three';

interface Surface {
  positions: Float32Array;
  triangles: Uint32Array;
}

export function pointOf(vectors: Float32Array, vertex: number): Vector3 {
  return new Vector3().fromArray(vectors, 3 * vertex);
}

function sumOver({ positions, triangles }: Surface, term: (triangle: Triangle) => number): number {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    sum += term(new Triangle(...[0, 1, 2].map((corner) => pointOf(positions, triangles[at + corner]))));
  }
  return sum;
}

export const areaOf = (surface: Surface): number => sumOver(surface, (triangle) => triangle.getArea());

/** Positive for a closed surface that faces outwards. */
export const volumeOf = (surface: Surface): number =>
  sumOver(surface, ({ a, b, c }) => a.dot(b.cross(c)) / 6);

/** The edges that are walked more often one way than the other. */
export function openEdges({ triangles }: Surface): number[][] {
  const excess = new Map<string, number>();
  for (let at = 0; at < triangles.length; at++) {
    const [from, to] = [triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]];
    const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
    excess.set(key, (excess.get(key) ?? 0) + Math.sign(to - from));
  }
  return [...excess].filter(([, count]) => count !== 0).map(([key]) => key.split(' ').map(Number));
}
