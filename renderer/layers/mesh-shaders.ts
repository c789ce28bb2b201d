import { levelColours } from '../colour/maps';
import { TABLE_WIDTH } from '../drawing/gpu';

const shared = /* glsl */ `
  uniform vec3 levelColours[${levelColours.length}];
  uniform float pixelRatio;
  uniform bool isClassic;

  // How much of a pixel the cell edges cover. Cells too small to tell apart fade to an even tint, not to moiré.
  float edgeCover(vec3 place, vec3 perPixel) {
    // A line that would be thinner than a pixel is fainter instead, or it would show in some places and not in others.
    float width = isClassic ? pixelRatio : max(pixelRatio, 1.0);
    vec3 cellsPerDot = perPixel * width;
    vec3 dotsToEdge = abs(place - round(place)) / cellsPerDot;
    vec3 lines = mix(vec3(0.2), clamp(0.9 - dotsToEdge, 0.0, 1.0), smoothstep(1.5, 3.5, 1.0 / cellsPerDot));
    lines *= sqrt(pixelRatio / width);
    return 1.0 - (1.0 - lines.x) * (1.0 - lines.y) * (1.0 - lines.z);
  }

  float edgeCover(vec2 place, vec2 perPixel) {
    return edgeCover(vec3(place, 0.5), vec3(perPixel, 1e-3));
  }

  vec3 solidCell(int level, float cover) {
    return levelColours[level] * (1.0 - 0.6 * cover);
  }`;

/** The outlines of the cells that a plane cuts, but for those that are blocks. */
const section = /* glsl */ `${shared}
  uniform int solidFrom;
  uniform float opacity;
  void drawSection(int level, float cover) {
    emit(vec4(levelColours[level], level >= solidFrom || isClipped(place) ? 0.0 : cover * opacity));
  }`;

export const sectionFragment = /* glsl */ `${section}
  void main() {
    Cell cell = findCell(true);
    drawSection(cell.level, edgeCover(cell.place, cell.perPixel));
  }`;

/** On a tilted plane each cell's value is its level. */
export const tiltedSectionFragment = /* glsl */ `${section}
  uniform vec3 origin, baseWidths;
  uniform float factor;
  void main() {
    vec3 cells = (atPixelCentre(place) - origin) / baseWidths * pow(factor, cellValue);
    drawSection(int(cellValue), edgeCover(cells, max(fwidth(cells), 1e-6)));
  }`;

/** Blocks are drawn only beyond the mesh's plane. `nearSide` is that plane, with its normal towards the camera. */
export const blocksCut = /* glsl */ `
  uniform vec4 nearSide;
  bool isCutAway(vec3 point) {
    return dot(nearSide.xyz, point) > nearSide.w;
  }`;

export const skinVertex = /* glsl */ `
  uniform vec3 origin, baseWidths;
  uniform float factor;
  attribute vec3 face;
  varying vec3 place, outward;
  varying vec2 inCells;
  flat varying int level;
  void main() {
    place = position;
    level = int(face.x);
    int axis = int(face.y);
    vec3 cells = (position - origin) / baseWidths * pow(factor, face.x);
    inCells = vec2(cells[(axis + 1) % 3], cells[(axis + 2) % 3]);
    outward = vec3(equal(ivec3(axis), ivec3(0, 1, 2))) * (2.0 * face.z - 1.0);
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

export const skinFragment = /* glsl */ `${shared}${blocksCut}
  varying vec3 place, outward;
  varying vec2 inCells;
  flat varying int level;
  void main() {
    float cover = edgeCover(atPixelCentre(inCells), fwidth(inCells));
    emit(vec4(solidCell(level, cover), !isCutAway(place) && !isClipped(place)), outward, BLOCK);
  }`;

export const capVertex = /* glsl */ `
  varying vec3 place;
  void main() {
    place = position;
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

/** Where a plane cuts the blocks, as the frame's tree has them. `outward` points to the side that is cut off. */
const capLookup = /* glsl */ `
  uniform highp isampler2D tree;
  uniform vec3 origin, baseWidths, baseCells, outward;
  uniform vec4 nearSide;
  uniform float factor;
  uniform int solidFrom;
  uniform bool isSection;

  int nodeAt(int node) {
    return texelFetch(tree, ivec2(node % ${TABLE_WIDTH}, node / ${TABLE_WIDTH}), 0).r;
  }

  int levelAt(vec3 point) {
    // A plane that lies on cell faces shows the cells that it has not cut off.
    vec3 cells = (point - origin) / baseWidths - 2e-4 * outward;
    vec3 corner = clamp(floor(cells), vec3(0.0), baseCells - 1.0);
    ivec3 cell = ivec3(corner), counts = ivec3(baseCells);
    int level = 0, node = nodeAt(cell.x + counts.x * (cell.y + counts.y * cell.z));
    for (; node > 0 && level < 16; level++) {
      cells = (cells - corner) * factor;
      corner = clamp(floor(cells), 0.0, factor - 1.0);
      node = nodeAt(node + int(corner.x + factor * (corner.y + factor * corner.z)));
    }
    return level;
  }

  bool isCapped(vec3 point, int level) {
    return level >= solidFrom && (isSection || dot(nearSide.xyz, point) <= nearSide.w);
  }`;

export const capCut = /* glsl */ `${capLookup}
  bool isCutAway(vec3 point) {
    return !isCapped(point, levelAt(point));
  }`;

export const capFragment = /* glsl */ `${shared}${capLookup}
  varying vec3 place;
  void main() {
    int level = levelAt(place);
    float split = pow(factor, float(level));
    vec3 cells = (atPixelCentre(place) - origin) / baseWidths * split;
    vec3 perPixel = max(fwidth(place) / baseWidths * split, 1e-6);
    bvec3 isNormal = greaterThan(abs(outward), vec3(0.999999));
    float cover = edgeCover(mix(cells, vec3(0.5), isNormal), mix(perPixel, vec3(1e-3), isNormal));
    bool isSolid = isCapped(place, level) && !isClipped(place);
    // The section has exactly the colours of the legend.
    emit(vec4(solidCell(level, cover), isSolid), outward, isSection ? UNLIT : BLOCK);
  }`;
