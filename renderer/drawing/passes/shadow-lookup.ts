import { KEY_RAYS, SKY_AXES } from './lights';

/** The atlas has a map for each direction of `lightDirections`, and then one for the far end of each sky axis. */
export const LIGHTS = SKY_AXES + KEY_RAYS;
export const MAP_SIDE = 256;
/** The sky's maps use only a corner of their place. Their coarse texels blur one direction into the next. */
export const SKY_SIDE = 64;
export const MAPS_A_ROW = 8;
/** The share of a map's side that the box fills. The empty border lights whatever lies outside. */
export const MAP_FILL = 0.97;

/** For the vertex shader of what casts a shadow. */
export const shadowProjection = /* glsl */ `
  uniform mat3 toLight;
  uniform vec4 litSphere;

  vec4 seenFromLight(vec3 point) {
    vec3 place = toLight * (point - litSphere.xyz);
    return vec4(place.xy, -place.z / litSphere.w, 1.0);
  }`;

export const exposureShader = /* glsl */ `
  uniform highp sampler2DShadow shadowMaps;
  uniform mat3 toLights[${LIGHTS}];
  uniform vec4 litSphere;

  // The shares of the sky and of the key light that reach a point.
  vec2 exposure(vec3 point, vec3 normal, bool isNeeded) {
    vec2 reached = vec2(1e-5), whole = vec2(1e-5);
    for (int light = 0; light < (isNeeded ? ${LIGHTS} : 0); light++) {
      mat3 toLight = toLights[light];
      vec3 direction = vec3(toLight[0].z, toLight[1].z, toLight[2].z);
      float cosine = dot(direction, normal);
      bool isSky = light < ${SKY_AXES}, isFarEnd = isSky && cosine < 0.0;
      float side = isFarEnd ? -1.0 : 1.0, texels = isSky ? ${SKY_SIDE}.0 : ${MAP_SIDE}.0;
      int map = isFarEnd ? light + ${LIGHTS} : light;
      // The point leaves its surface by a texel or two, or it would shade itself.
      vec3 place = toLight * (point - litSphere.xyz + 3.2 / texels * litSphere.w * normal);
      vec2 inMap = 1.0 + (0.5 + 0.5 * clamp(place.xy, -1.0, 1.0)) * (texels - 2.0);
      vec2 inAtlas = vec2(map & ${MAPS_A_ROW - 1}, map >> ${Math.log2(MAPS_A_ROW)}) + inMap / ${MAP_SIDE}.0;
      float depth = min(0.5 - 0.5 * side * place.z / litSphere.w - 1.0 / texels, 1.0);
      // The shadow of a light on the horizon is all edge, so such lights fade out.
      float fromSky = abs(cosine) * min(1.0, 3.0 * abs(cosine)) * (1.0 + 0.4 * side * direction.z);
      vec2 weight = isSky ? vec2(fromSky, 0.0) : vec2(0.0, 1.0);
      reached += weight * textureLod(shadowMaps, vec3(inAtlas / ${MAPS_A_ROW}.0, depth), 0.0);
      whole += weight;
    }
    return reached / whole;
  }`;
