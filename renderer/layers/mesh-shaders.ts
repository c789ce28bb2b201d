import { levelColours } from '../colour/maps';

const shared = /* glsl */ `
  uniform vec3 levelColours[${levelColours.length}];
  uniform float pixelRatio;

  // How much of a pixel the cell edges cover. Cells too small to tell apart fade to an even tint, not to moiré.
  float edgeCover(vec3 place, vec3 perPixel) {
    vec3 cellsPerDot = perPixel * pixelRatio;
    vec3 dotsToEdge = abs(place - round(place)) / cellsPerDot;
    vec3 lines = mix(vec3(0.2), clamp(0.9 - dotsToEdge, 0.0, 1.0), smoothstep(1.5, 3.5, 1.0 / cellsPerDot));
    return 1.0 - (1.0 - lines.x) * (1.0 - lines.y) * (1.0 - lines.z);
  }

  float edgeCover(vec2 place, vec2 perPixel) {
    return edgeCover(vec3(place, 0.5), vec3(perPixel, 1e-3));
  }

  vec4 solidCell(int level, float cover, float light) {
    return vec4(levelColours[level] * light * (1.0 - 0.6 * cover), 1.0);
  }`;

/** The mesh where a plane cuts it: outlines, but solid where it caps the skin. */
const section = /* glsl */ `${shared}
  uniform int solidFrom;
  uniform float opacity;
  void drawSection(int level, float cover) {
    if (isClipped(place)) discard;
    gl_FragColor = level >= solidFrom ? solidCell(level, cover, 1.0) : vec4(levelColours[level], cover * opacity);
  }`;

export const sectionFragment = /* glsl */ `${section}
  void main() {
    Cell cell = findCell();
    drawSection(cell.level, edgeCover(cell.place, cell.perPixel));
  }`;

/** On a tilted plane each cell's value is its level. */
export const tiltedSectionFragment = /* glsl */ `${section}
  uniform vec3 origin, baseWidths;
  uniform float factor;
  void main() {
    vec3 cells = (place - origin) / baseWidths * pow(factor, cellValue);
    drawSection(int(cellValue), edgeCover(cells, max(fwidth(cells), 1e-6)));
  }`;

export const skinVertex = /* glsl */ `
  uniform vec3 origin, baseWidths;
  uniform float factor;
  attribute vec3 face;
  centroid varying vec3 place;
  varying vec2 inCells;
  flat varying int level;
  flat varying float light;
  void main() {
    place = position;
    level = int(face.x);
    int axis = int(face.y);
    vec3 cells = (position - origin) / baseWidths * pow(factor, face.x);
    inCells = vec2(cells[(axis + 1) % 3], cells[(axis + 2) % 3]);
    light = vec3(0.6, 0.76, 0.92)[axis];
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

/** Only the part of the skin beyond the plane, as seen from the camera, is drawn. */
export const skinFragment = /* glsl */ `${shared}
  uniform vec3 cutPoint, cutNormal;
  centroid varying vec3 place;
  varying vec2 inCells;
  flat varying int level;
  flat varying float light;
  void main() {
    float cover = edgeCover(inCells, fwidth(inCells));
    if (dot(place - cutPoint, cutNormal) * dot(cameraPosition - cutPoint, cutNormal) > 0.0) discard;
    if (isClipped(place)) discard;
    gl_FragColor = solidCell(level, cover, light);
  }`;
