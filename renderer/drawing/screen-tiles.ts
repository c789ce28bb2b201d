import { BufferAttribute, BufferGeometry } from 'three';

/**
 * A pass over the edges is drawn as small squares, and a square with no edge is dropped. A shader that merely
 * returned early would save nothing in software rendering, which runs every branch.
 */
const TILE_SIDE = 8;
const CORNERS = [0, 1, 3, 0, 3, 2];

export const tilesAlong = (pixels: number): number => Math.ceil(pixels / TILE_SIDE);

/** Two triangles a tile, row by row. A vertex has its tile's column and row, and its own corner from 0 to 3. */
export function tileGeometry(columns: number, rows: number): BufferGeometry {
  const vertices = new Float32Array(12 * columns * rows);
  const triangles = new Uint32Array(6 * columns * rows);
  for (let tile = 0; tile < columns * rows; tile++) {
    for (let corner = 0; corner < 4; corner++) {
      const at = 3 * (4 * tile + corner);
      vertices[at] = tile % columns;
      vertices[at + 1] = Math.floor(tile / columns);
      vertices[at + 2] = corner;
    }
    for (let corner = 0; corner < 6; corner++) triangles[6 * tile + corner] = 4 * tile + CORNERS[corner];
  }
  return new BufferGeometry()
    .setIndex(new BufferAttribute(triangles, 1))
    .setAttribute('position', new BufferAttribute(vertices, 3));
}

/** Draws the tiles of `tileGeometry` that have an edge in them, or else stretches a single one over the screen. */
export const screenVertex = /* glsl */ `
  uniform sampler2D edgeTiles;
  uniform vec2 screenSize;
  uniform bool isTiled;
  varying vec2 onScreen;
  void main() {
    onScreen = vec2(int(position.z) & 1, int(position.z) >> 1);
    if (isTiled)
      onScreen = (position.xy + onScreen * texelFetch(edgeTiles, ivec2(position.xy), 0).r) * ${TILE_SIDE}.0 / screenSize;
    gl_Position = vec4(2.0 * onScreen - 1.0, 0.0, 1.0);
  }`;

export const edgeTileFragment = /* glsl */ `
  uniform sampler2D found;
  void main() {
    ivec2 first = ${TILE_SIDE} * ivec2(gl_FragCoord.xy), last = textureSize(found, 0) - 1;
    float most = 0.0;
    for (int y = 0; y < ${TILE_SIDE}; y++)
      for (int x = 0; x < ${TILE_SIDE}; x++) most = max(most, texelFetch(found, min(first + ivec2(x, y), last), 0).r);
    gl_FragColor = vec4(most);
  }`;
