import type { Values } from '../analysis/values';
import type { StreamExporter } from './exporter';
import { surfaceOf } from './surface';

const FACE_BYTES = 13;

const properties = (type: string, names: string): string[] =>
  names.split(' ').map((name) => `property ${type} ${name}`);

const typeOf = (values: Values): string => (values instanceof Float64Array ? 'double' : 'float');

export const ply: StreamExporter = {
  info: {
    name: 'ply',
    label: 'Isosurface (PLY)',
    description: 'Triangles with normals, and the values and colours of another field.',
    extension: '.ply',
    perFrame: true,
    options: ['field', 'value', 'paint', 'mirror', 'repeat'],
  },
  solid: true,
  async *encode(task) {
    const { positions, normals, triangles, paint, colours, caption } = await surfaceOf(task);
    if (positions instanceof Float64Array)
      task.warn(
        'This domain needs vertices in double precision. Some readers of PLY, such as VTK’s, round them to single.',
      );
    const [vertexCount, faceCount] = [positions.length / 3, triangles.length / 3];
    yield [
      'ply',
      'format binary_little_endian 1.0',
      `comment Rapidity: ${caption}`,
      `element vertex ${vertexCount}`,
      ...properties(typeOf(positions), 'x y z'),
      ...properties('float', 'nx ny nz'),
      // "quality" is the customary name of a vertex's scalar.
      ...(paint ? [...properties(typeOf(paint), 'quality'), ...properties('uchar', 'red green blue')] : []),
      `element face ${faceCount}`,
      'property list uchar int vertex_indices',
      'end_header\n',
    ].join('\n');

    const paintBytes = paint ? paint.BYTES_PER_ELEMENT + 3 : 0;
    const vertices = Buffer.alloc(positions.byteLength + normals.byteLength + vertexCount * paintBytes);
    const write = (values: Values, place: number, at: number): number =>
      values instanceof Float64Array
        ? vertices.writeDoubleLE(values[place], at)
        : vertices.writeFloatLE(values[place], at);
    for (let vertex = 0, at = 0; vertex < vertexCount; vertex++) {
      for (const vectors of [positions, normals])
        for (let axis = 0; axis < 3; axis++) at = write(vectors, 3 * vertex + axis, at);
      if (!paint || !colours) continue;
      at = write(paint, vertex, at);
      for (let channel = 0; channel < 3; channel++) vertices[at++] = colours[3 * vertex + channel];
    }
    yield vertices;

    const faces = Buffer.alloc(faceCount * FACE_BYTES);
    for (let face = 0, at = 0; face < faceCount; face++) {
      faces[at++] = 3;
      for (let corner = 0; corner < 3; corner++) at = faces.writeInt32LE(triangles[3 * face + corner], at);
    }
    yield faces;
  },
};
