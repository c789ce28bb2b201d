import { Mesh, ShaderMaterial, type Scene } from 'three';

/** The pass of a 3D picture in which a mesh is drawn. */
export type Stage = 'opaque' | 'translucent' | 'volume' | 'shadow';

/** What a material tells the passes about itself, in its `userData`. */
export interface Role {
  stage: Stage;
  /** If translucent, it is then one unlit plane, which takes one peel. If it casts shadows, it is not simplified. */
  isPlanar?: boolean;
  /** It goes up whenever the material changes. */
  revision?: number;
}

export type Drawable = Mesh<Mesh['geometry'], ShaderMaterial>;

export const roleOf = ({ material }: Drawable): Role => material.userData as Role;

export function drawablesOf(scene: Scene, stage?: Stage): Drawable[] {
  const found: Drawable[] = [];
  scene.traverse((object) => {
    if (object instanceof Mesh && object.material instanceof ShaderMaterial) found.push(object);
  });
  return stage ? found.filter((drawable) => roleOf(drawable).stage === stage) : found;
}

/** Leaves only the chosen meshes to be drawn, and gives them the pass's uniforms. */
export function select(scene: Scene, chosen: Drawable[], uniforms: ShaderMaterial['uniforms']): void {
  for (const drawable of drawablesOf(scene)) drawable.material.visible = chosen.includes(drawable);
  for (const { material } of chosen) Object.assign(material.uniforms, uniforms);
}

/** How a fragment is lit. An `UNLIT` one keeps its colour exactly, and a `CUT_FACE` nearly. */
export const finishes = /* glsl */ `
  const int UNLIT = 0, SURFACE = 1, BLOCK = 2, CUT_FACE = 3;`;

/** A unit vector in three bytes: its place on an unfolded octahedron, to 12 bits each way. */
export const normalPacking = /* glsl */ `
  vec2 foldedOver(vec2 place) {
    return (1.0 - abs(place.yx)) * (2.0 * step(0.0, place) - 1.0);
  }

  vec3 packNormal(vec3 normal) {
    normal /= abs(normal.x) + abs(normal.y) + abs(normal.z);
    vec2 steps = floor(2047.5 + 2047.0 * (normal.z < 0.0 ? foldedOver(normal.xy) : normal.xy));
    vec2 high = floor(steps / 16.0);
    return vec3(high, dot(steps - 16.0 * high, vec2(16.0, 1.0))) / 255.0;
  }

  vec3 unpackNormal(vec3 channels) {
    vec3 bytes = floor(255.0 * channels + 0.5);
    float lowX = floor(bytes.z / 16.0);
    vec2 place = (16.0 * bytes.xy + vec2(lowX, bytes.z - 16.0 * lowX)) / 2047.0 - 1.0;
    float height = 1.0 - abs(place.x) - abs(place.y);
    return normalize(vec3(height < 0.0 ? foldedOver(place) : place, height));
  }`;

/** Light that has less than this share left in a pixel is not worth another layer. */
export const LEAST_TRANSMITTANCE = '0.003';

/**
 * A layer's fragment shader ends by calling `emit`, with an sRGB colour and its opacity, and with a normal that
 * faces the eye if it is to be lit. An opacity of 0 discards the fragment.
 */
export const emitShader = /* glsl */ `${finishes}${normalPacking}
  layout(location = 1) out highp vec4 packedSurface;
  uniform highp sampler2D frontDepth, opaqueDepth, composited;
  uniform vec2 jitter;
  uniform float lift;

  // What antialiases itself, as thin lines do, would only be blurred by the pixel's several samples.
  vec2 atPixelCentre(vec2 value) {
    return value + jitter.x * dFdx(value) + jitter.y * dFdy(value);
  }

  vec3 atPixelCentre(vec3 value) {
    return value + jitter.x * dFdx(value) + jitter.y * dFdy(value);
  }

  void emitPacked(vec4 colour, vec4 surface) {
    float depth = gl_FragCoord.z - lift * (0.5 * fwidth(gl_FragCoord.z) + 2e-6);
    if (!(colour.a > 0.002)) discard;
    #ifdef PEELED
      ivec2 pixel = ivec2(gl_FragCoord.xy);
      if (depth <= texelFetch(frontDepth, pixel, 0).r || depth >= texelFetch(opaqueDepth, pixel, 0).r) discard;
      if (texelFetch(composited, pixel, 0).a > 1.0 - ${LEAST_TRANSMITTANCE}) discard;
    #endif
    gl_FragDepth = depth;
    gl_FragColor = colour;
    packedSurface = surface;
  }

  void emit(vec4 colour, vec3 normal, int finish) {
    emitPacked(colour, vec4(packNormal(normal), float(finish) / 255.0));
  }

  void emit(vec4 colour) {
    emitPacked(colour, vec4(0.0));
  }`;

/** For shaders that cover the screen. After a picture's first sample, only the pixels on edges take more. */
export const screenShader = /* glsl */ `
  uniform mat4 screenToWorld;
  uniform sampler2D edges;
  uniform bool isEdgesOnly;
  uniform highp vec2 screenSize;

  bool isWanted() {
    return !isEdgesOnly || texelFetch(edges, ivec2(gl_FragCoord.xy), 0).r > 0.5;
  }

  vec3 pointAt(float depth) {
    vec4 point = screenToWorld * vec4(2.0 * vec3(gl_FragCoord.xy / screenSize, depth) - 1.0, 1.0);
    return point.xyz / point.w;
  }`;
