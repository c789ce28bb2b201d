function normalise(vectors: Float32Array): Float32Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}

function areaWeighted(positions: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float32Array(positions.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
      const cross =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      sums[a + axis] += cross;
      sums[b + axis] += cross;
      sums[c + axis] += cross;
    }
  }
  return sums;
}

function averagedWithNeighbours(normals: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float32Array(normals.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const sum = normals[a + axis] + normals[b + axis] + normals[c + axis];
      sums[a + axis] += sum;
      sums[b + axis] += sum;
      sums[c + axis] += sum;
    }
  }
  return sums;
}

/** Unit normals at the vertices. Averaging hides the terraces that a shock two cells wide leaves. */
export function smoothNormals(positions: Float32Array, triangles: Uint32Array): Float32Array {
  let normals = normalise(areaWeighted(positions, triangles));
  for (let pass = 0; pass < 2; pass++) normals = normalise(averagedWithNeighbours(normals, triangles));
  return normals;
}
