// The axes are spelled out, since these loops are a third of the time of an isosurface.

function normalise(vectors: Float32Array): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    vectors[at] = scale * x;
    vectors[at + 1] = scale * y;
    vectors[at + 2] = scale * z;
  }
}

function addTo(sums: Float32Array, at: number, x: number, y: number, z: number): void {
  sums[at] += x;
  sums[at + 1] += y;
  sums[at + 2] += z;
}

function addAreas(sums: Float32Array, positions: Float32Array, triangles: Uint32Array): void {
  for (let at = 0; at < triangles.length; at += 3) {
    const a = (3 * triangles[at]) | 0;
    const b = (3 * triangles[at + 1]) | 0;
    const c = (3 * triangles[at + 2]) | 0;
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    addTo(sums, a, x, y, z);
    addTo(sums, b, x, y, z);
    addTo(sums, c, x, y, z);
  }
}

function addNeighbours(sums: Float32Array, normals: Float32Array, triangles: Uint32Array): void {
  for (let at = 0; at < triangles.length; at += 3) {
    const a = (3 * triangles[at]) | 0;
    const b = (3 * triangles[at + 1]) | 0;
    const c = (3 * triangles[at + 2]) | 0;
    const x = normals[a] + normals[b] + normals[c];
    const y = normals[a + 1] + normals[b + 1] + normals[c + 1];
    const z = normals[a + 2] + normals[b + 2] + normals[c + 2];
    addTo(sums, a, x, y, z);
    addTo(sums, b, x, y, z);
    addTo(sums, c, x, y, z);
  }
}

/** Unit normals at the vertices. Averaging hides the terraces that a shock two cells wide leaves. */
export function smoothNormals(positions: Float32Array, triangles: Uint32Array): Float32Array {
  let [normals, sums] = [new Float32Array(positions.length), new Float32Array(positions.length)];
  addAreas(normals, positions, triangles);
  normalise(normals);
  for (let pass = 0; pass < 2; pass++) {
    addNeighbours(sums.fill(0), normals, triangles);
    normalise(sums);
    [normals, sums] = [sums, normals];
  }
  return normals;
}
