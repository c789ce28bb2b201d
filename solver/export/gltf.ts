import { boundsOf } from '../analysis/isosurface';
import type { StreamExporter } from './exporter';
import { surfaceOf, type Surface } from './surface';

/** OpenGL's constants. */
const [UNSIGNED_INT, FLOAT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [5125, 5126, 34962, 34963];

/** glTF has y up, and a run z. */
const Z_UP = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

interface Part {
  values: Float32Array | Uint32Array;
  type: 'SCALAR' | 'VEC3';
  bounds?: ReturnType<typeof boundsOf>;
}

function linear(srgb: number): number {
  const value = srgb / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** glTF demands unit normals, and a vertex whose triangles have no area has none. */
function withoutZeros(normals: Float32Array): Float32Array {
  return normals.map((value, at) =>
    at % 3 === 2 && !value && !normals[at - 1] && !normals[at - 2] ? 1 : value,
  );
}

/** Vertices have only single precision. If that is too little they stay near the origin, and the node places them. */
function transformOf({ positions, units: [x, y, z] }: Surface): object {
  if (positions instanceof Float32Array) return { rotation: Z_UP };
  return { rotation: Z_UP, translation: [x.offset, z.offset, -y.offset], scale: [x.unit, y.unit, z.unit] };
}

function attributesOf({ positions, inScene, normals, colours, paint }: Surface): Record<string, Part> {
  const vertices = positions instanceof Float32Array ? positions : inScene;
  return {
    POSITION: { values: vertices, type: 'VEC3', bounds: boundsOf(vertices) },
    NORMAL: { values: withoutZeros(normals), type: 'VEC3' },
    ...(colours && { COLOR_0: { values: Float32Array.from(colours, linear), type: 'VEC3' } }),
    ...(paint instanceof Float32Array &&
      paint.every(Number.isFinite) && { _PAINT: { values: paint, type: 'SCALAR' } }),
  };
}

/** The document without its buffer, and the buffer's bytes. */
function describe(surface: Surface): { document: object; binary: Buffer } {
  const attributes = attributesOf(surface);
  const parts: Part[] = [{ values: surface.triangles, type: 'SCALAR' }, ...Object.values(attributes)];
  const primitive = {
    indices: 0,
    attributes: Object.fromEntries(Object.keys(attributes).map((name, at) => [name, at + 1])),
    material: 0,
  };
  let end = 0;
  const document = {
    asset: { version: '2.0', generator: 'Rapidity' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: surface.caption, mesh: 0, ...transformOf(surface) }],
    meshes: [{ primitives: [primitive] }],
    materials: [{ doubleSided: true, pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.6 } }],
    accessors: parts.map(({ values, type, bounds }, at) => ({
      bufferView: at,
      componentType: at === 0 ? UNSIGNED_INT : FLOAT,
      count: values.length / (type === 'VEC3' ? 3 : 1),
      type,
      ...bounds,
    })),
    bufferViews: parts.map(({ values: { byteLength } }, at) => ({
      buffer: 0,
      byteOffset: (end += byteLength) - byteLength,
      byteLength,
      target: at === 0 ? ELEMENT_ARRAY_BUFFER : ARRAY_BUFFER,
    })),
  };
  const bytes = parts.map(
    ({ values }) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  );
  return { document, binary: Buffer.concat(bytes) };
}

export const gltf: StreamExporter = {
  info: {
    name: 'gltf',
    label: 'Isosurface (glTF)',
    description: 'Triangles with normals and colours, for Blender, slides and the web.',
    extension: '.glb',
    perFrame: true,
    options: ['field', 'value', 'paint', 'mirror', 'repeat'],
  },
  solid: true,
  async *encode(task, path) {
    const surface = await surfaceOf(task);
    if (surface.paint instanceof Float64Array)
      task.warn(
        'glTF holds only single precision, so the paint has its colours but not its values. PLY keeps them.',
      );
    const { document, binary } = describe(surface);
    const byteLength = binary.length;
    if (path.toLowerCase().endsWith('.gltf')) {
      const uri = `data:application/octet-stream;base64,${binary.toString('base64')}`;
      yield JSON.stringify({ ...document, buffers: [{ byteLength, uri }] });
      return;
    }
    const text = JSON.stringify({ ...document, buffers: [{ byteLength }] });
    // Chunks begin on multiples of four bytes.
    const json = Buffer.from(text + ' '.repeat(-Buffer.byteLength(text) & 3));
    yield* ['glTF', Uint32Array.of(2, 28 + json.length + byteLength)];
    yield* [Uint32Array.of(json.length), 'JSON', json];
    yield* [Uint32Array.of(byteLength), 'BIN\0', binary];
  },
};
