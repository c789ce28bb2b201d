import { BufferAttribute, BufferGeometry, Vector3, type Box3 } from 'three';

/**
 * The triangles that are left when the vertices in each cube of a grid over a box are merged at their mean.
 * The grid is fixed in space, so the result does not shimmer when the box moves.
 */
export function simplified(geometry: BufferGeometry, box: Box3, side: number): BufferGeometry {
  const positions = geometry.getAttribute('position').array;
  const triangles = geometry.getIndex()?.array ?? [];
  // Whatever lies outside the box falls into the outermost cubes.
  const first = box.min.clone().divideScalar(side).floor().subScalar(2);
  const counts = box.max.clone().divideScalar(side).ceil().addScalar(2).sub(first);
  const mergedIn = new Int32Array(counts.x * counts.y * counts.z).fill(-1);
  const mergedOf = new Int32Array(positions.length / 3);
  const sums: number[] = [];
  const weights: number[] = [];
  const [point, cube, origin, last] = [
    new Vector3(),
    new Vector3(),
    new Vector3(),
    counts.clone().subScalar(1),
  ];
  for (let vertex = 0; vertex < mergedOf.length; vertex++) {
    point.fromArray(positions, 3 * vertex);
    cube.copy(point).divideScalar(side).floor().sub(first).clamp(origin, last);
    const at = cube.x + counts.x * (cube.y + counts.y * cube.z);
    if (mergedIn[at] < 0) {
      mergedIn[at] = weights.push(0) - 1;
      sums.push(0, 0, 0);
    }
    const merged = (mergedOf[vertex] = mergedIn[at]);
    weights[merged]++;
    sums[3 * merged] += point.x;
    sums[3 * merged + 1] += point.y;
    sums[3 * merged + 2] += point.z;
  }

  const kept: number[] = [];
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = mergedOf[triangles[corner]];
    const b = mergedOf[triangles[corner + 1]];
    const c = mergedOf[triangles[corner + 2]];
    if (a !== b && b !== c && c !== a) kept.push(a, b, c);
  }
  const means = Float32Array.from(sums, (sum, at) => sum / weights[Math.floor(at / 3)]);
  return new BufferGeometry().setIndex(kept).setAttribute('position', new BufferAttribute(means, 3));
}
