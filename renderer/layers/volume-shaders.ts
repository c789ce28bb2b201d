import { BRICK_SIDE, PADDED_SIDE } from '../../solver/analysis/bricks';
import { colourMapShader } from '../drawing/colour-map-shader';
import { TABLE_WIDTH } from '../drawing/gpu';
import { LEAST_TRANSMITTANCE, screenShader } from '../drawing/stages';

/** The tree of bricks of `Voxels`. Places are in its coarsest voxels. */
const bricks = /* glsl */ `
  uniform highp sampler3D atlas;
  uniform highp sampler2D nodes;
  uniform vec3 roots;
  uniform float factor;

  // The part of a brick that holds a point. The split is its voxels to a coarsest one.
  struct Brick { vec3 low, high, corner, slot; float split; vec2 range; };

  vec4 nodeAt(float node) {
    return texelFetch(nodes, ivec2(int(node) % ${TABLE_WIDTH}, int(node) / ${TABLE_WIDTH}), 0);
  }

  Brick brickAt(vec3 place) {
    float side = ${BRICK_SIDE}.0, split = 1.0;
    vec3 part = clamp(floor(place / side), vec3(0.0), roots - 1.0), low = part * side, corner = low;
    vec4 node = nodeAt(part.x + roots.x * (part.y + roots.y * part.z));
    int slot = int(node.y);
    for (int level = 0; node.x > 0.0 && level < 16; level++) {
      side /= factor;
      part = clamp(floor((place - low) / side), 0.0, factor - 1.0);
      low += part * side;
      node = nodeAt(node.x + part.x + factor * (part.y + factor * part.z));
      if (node.y >= 0.0) {
        slot = int(node.y);
        split *= factor;
        corner = low;
      }
    }
    int across = textureSize(atlas, 0).x / ${PADDED_SIDE};
    vec3 inAtlas = vec3(${PADDED_SIDE} * ivec3(slot % across, slot / across % across, slot / (across * across)));
    return Brick(low, low + side, corner, inAtlas + 1.0, split, node.zw);
  }

  vec3 texelOf(Brick brick, vec3 place) {
    return brick.slot + clamp((place - brick.corner) * brick.split, 0.0, ${BRICK_SIDE}.0);
  }

  float valueAt(vec3 texel) {
    return textureLod(atlas, texel / vec3(textureSize(atlas, 0)), 0.0).r;
  }`;

/** Places on the colour bar are fractions. One that is negative stands for a value that is no number. */
const medium = /* glsl */ `
  uniform highp sampler2D transfer;
  uniform vec3 voxelSize;
  uniform float extinction;

  // The scale as a line in the stretched value. It is worked out once, and not at each of a ray's many samples.
  vec2 scaleLine;

  void prepareScale() {
    vec2 stretched = vec2(stretch(limits.x), stretch(limits.y));
    scaleLine = vec2(stretched.x, (places.y - places.x) / (stretched.y - stretched.x));
  }

  float placeOf(float value) {
    return isnan(value) ? -1.0 : places.x + scaleLine.y * (stretch(clamp(value, limits.x, limits.y)) - scaleLine.x);
  }

  vec4 transferAt(float fraction) {
    return textureLod(transfer, vec2((fraction * 255.0 + 0.5) / 256.0, 0.5), 0.0);
  }

  // The mean absorption between two places on the colour bar, so that no step jumps over a thin shell.
  float absorption(float from, float to) {
    bool isShort = abs(to - from) < 0.004;
    vec4 start = transferAt(isShort ? (from + to) / 2.0 : from);
    float mean = isShort ? start.r : (transferAt(to).g - start.g) / (to - from);
    return min(from, to) < 0.0 ? 0.0 : extinction * max(mean, 0.0);
  }

  bool isClear(vec2 range) {
    vec2 ends = 255.0 * clamp(vec2(placeOf(range.x), placeOf(range.y)), 0.0, 1.0);
    vec4 first = texelFetch(transfer, ivec2(floor(min(ends.x, ends.y)), 0), 0);
    vec4 last = texelFetch(transfer, ivec2(min(ceil(max(ends.x, ends.y)), 255.0), 0), 0);
    return range.x > range.y || (first.r == 0.0 && first.b == last.b);
  }

  vec3 lamp;

  float lightOn(vec3 normal, vec3 ray) {
    return 0.5 + 0.6 * abs(dot(normal, lamp)) + 0.25 * abs(dot(normal, ray));
  }

  // Steep places are lit as surfaces. Flat ones have no normal, and just glow. How steep a place is does not depend
  // on its brick's level, or the light would jump between levels.
  float lighting(vec3 texel, float value, float toFinest, vec3 ray) {
    const vec2 HALF = vec2(0.5, 0.0);
    vec3 change = vec3(
      valueAt(texel + HALF.xyy) - valueAt(texel - HALF.xyy),
      valueAt(texel + HALF.yxy) - valueAt(texel - HALF.yxy),
      valueAt(texel + HALF.yyx) - valueAt(texel - HALF.yyx));
    float most = max(max(abs(change.x), abs(change.y)), abs(change.z));
    float steepness = abs(placeOf(value + 0.5 * most) - placeOf(value - 0.5 * most)) / toFinest;
    if (!(steepness > 1e-5)) return 1.0;
    return mix(1.0, lightOn(normalize(change / most / voxelSize), ray), smoothstep(0.0, 0.02, steepness));
  }`;

/**
 * Emission and absorption along each ray, between two depths. The result is premultiplied. The steps are as short
 * as each brick needs, and are split where the colour changes fast, so that they leave no rings to dither away.
 */
export const volumeFragment = /* glsl */ `${colourMapShader}${screenShader}${bricks}${medium}
  uniform highp sampler2D frontDepth, backDepth, opaqueDepth;
  uniform vec3 origin;
  uniform float finestSplit;
  uniform mat3 worldToView;
  uniform bool isDraft;
  const float OPAQUE = 1.0 - ${LEAST_TRANSMITTANCE};

  // The distances between which a ray is inside the clips, and the normal of the face by which it enters.
  vec2 unclipped(vec3 eye, vec3 ray, out vec3 face) {
    vec3 toMin = (clipMin - eye) / ray, toMax = (clipMax - eye) / ray;
    vec3 entries = min(toMin, toMax), exits = max(toMin, toMax);
    vec2 span = vec2(max(max(entries.x, entries.y), max(entries.z, 0.0)), min(min(exits.x, exits.y), exits.z));
    face = vec3(equal(entries, span.xxx));
    float rise = dot(clipPlane.xyz, ray), room = clipPlane.w - dot(clipPlane.xyz, eye);
    if (rise > 0.0) span.y = min(span.y, room / rise);
    else if (rise < 0.0 && room / rise > span.x) {
      span.x = room / rise;
      face = clipPlane.xyz;
    } else if (rise == 0.0 && room < 0.0) span.y = -1.0;
    return span;
  }

  void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float front = textureLod(frontDepth, gl_FragCoord.xy / screenSize, 0.0).r;
    float back = min(texelFetch(backDepth, pixel, 0).r, texelFetch(opaqueDepth, pixel, 0).r);
    vec3 eye = pointAt(0.0), ray = normalize(pointAt(1.0) - eye), face;
    ray = mix(ray, vec3(1e-9), lessThan(abs(ray), vec3(1e-9)));
    vec2 span = unclipped(eye, ray, face);
    // Distances are from where the ray enters, which keeps their digits.
    float at = max(0.0, distance(eye, pointAt(front)) - span.x);
    float end = isWanted() && front < back ? min(span.y, distance(eye, pointAt(back))) - span.x : -1.0;
    vec3 start = (eye + span.x * ray - origin) / voxelSize, heading = ray / voxelSize;
    float perVoxel = 1.0 / length(heading);
    float nudge = max(0.01 * perVoxel / finestSplit, 2e-6 * (span.y - span.x));

    prepareScale();
    lamp = normalize(vec3(-0.45, 0.6, 0.66)) * worldToView;
    float faceLight = min(lightOn(face, ray), 1.0), faceDepth = dot(face, face) > 0.0 ? perVoxel / finestSplit : 1e-12;

    vec4 sum = vec4(0.0);
    // It is negative where the medium was clear.
    float lastLight = -1.0;
    for (int crossed = 0; crossed < 4096 && at < end && sum.a < OPAQUE; crossed++) {
      Brick brick;
      float exit = at;
      for (int skipped = 0; skipped < 4096; skipped++) {
        brick = brickAt(start + (at + nudge) * heading);
        vec3 exits = (mix(brick.low, brick.high, step(0.0, heading)) - start) / heading;
        exit = min(end, max(at + nudge, min(min(exits.x, exits.y), exits.z)));
        if (!isClear(brick.range)) break;
        at = exit;
        lastLight = -1.0;
        if (at >= end) break;
      }
      float stride = (isDraft ? 2.0 : 0.8) * perVoxel / brick.split, splitEnd = at, part = 0.0;
      float last = placeOf(valueAt(texelOf(brick, start + at * heading)));
      for (int taken = 0; taken < 512 && at < exit && sum.a < OPAQUE; taken++) {
        // Steps end at the same distances in every brick of a level, so the bricks leave no pattern.
        bool isSplit = at < splitEnd;
        float next = isSplit ? min(splitEnd, at + part) : min(exit, (floor(at / stride + 0.01) + 1.0) * stride);
        vec3 texel = texelOf(brick, start + next * heading);
        float value = valueAt(texel), place = placeOf(value);
        float depth = (next - at) * absorption(last, place), cover = 1.0 - exp(-depth), light = -1.0;
        if (depth > 1e-5) {
          light = lighting(texel, value, finestSplit / brick.split, ray);
          float before = lastLight < 0.0 ? light : lastLight;
          // Where in a step the clear medium ends is not known at all.
          float error = (1.0 - sum.a) * cover * (2.0 * abs(place - last) + abs(light - before) + step(lastLight, 0.0));
          if (!isSplit && error > (isDraft ? 0.2 : 0.012)) {
            splitEnd = next;
            part = 1.001 * (next - at) / min(ceil(error / 0.012), isDraft ? 3.0 : 16.0);
            continue;
          }
          // The light of a thick step comes from near its front.
          float mean = depth < 0.1 ? 0.5 : 1.0 / depth - (1.0 - cover) / cover;
          // What is dense where a clip cuts it has a flat face there.
          float shade = mix(faceLight, mix(before, light, mean), smoothstep(0.0, faceDepth, mix(at, next, mean)));
          sum += (1.0 - sum.a) * cover * vec4(min(colourAt(mix(last, place, mean)) * shade, 1.0), 1.0);
        }
        last = place;
        lastLight = light;
        at = next;
      }
      at = exit;
    }
    gl_FragColor = sum;
  }`;
