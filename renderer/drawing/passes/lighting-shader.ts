import { finishes, LEAST_TRANSMITTANCE, normalPacking, screenShader } from '../stages';
import { keyDirection } from './lights';
import { exposureShader } from './shadow-lookup';

/** Each is a program of its own, because software rendering pays for every branch of a shader. */
export type Lighting = 'unlit' | 'classic' | 'unshadowed' | 'shadowed';

const headlight = /* glsl */ `
  uniform mat3 worldToView;
  const vec3 HEADLIGHT = normalize(vec3(-0.45, 0.6, 0.66));`;

const classic = /* glsl */ `${headlight}
  vec3 lit(vec3 colour, vec3 normal, int finish) {
    vec3 seen = worldToView * normal;
    float diffuse = 0.24 + 0.56 * max(dot(seen, HEADLIGHT), 0.0) + 0.24 * abs(seen.z);
    float gloss = 0.18 * pow(max(dot(seen, normalize(HEADLIGHT + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    if (finish == SURFACE) return min(colour * diffuse + gloss, 1.0);
    return colour * dot(normal * normal, vec3(0.6, 0.76, 0.92));
  }`;

/** Light is summed linearly, with the square and the root standing in for the curve of sRGB. */
const studio = /* glsl */ `${headlight}
  struct Look { float sky, key, headlight, gloss, roughness, outline, floorShadow; };
  uniform Look look;
  const vec3 KEY = vec3(${keyDirection.toArray().join()});

  // The GGX distribution, scaled to a peak of 1.
  float highlight(vec3 normal, vec3 toLamp, vec3 toEye) {
    float alignment = max(dot(normal, normalize(toLamp + toEye)), 0.0), width = look.roughness * look.roughness;
    float root = width / (1.0 + alignment * alignment * (width - 1.0));
    return root * root * clamp(4.0 * dot(normal, toLamp), 0.0, 1.0);
  }

  vec3 lit(vec3 colour, vec3 normal, int finish, vec3 toEye, vec2 exposed) {
    vec3 albedo = colour * colour, lamp = HEADLIGHT * worldToView;
    float facing = clamp(dot(normal, toEye), 0.0, 1.0);
    // What blocks the sky is mostly more of the same surface, which passes on some light in its own colour.
    float direct = exposed.x * (0.4 + 0.6 * exposed.x);
    vec3 open = direct / (1.0 - 0.5 * albedo * (1.0 - direct));
    vec3 sky = mix(vec3(0.36, 0.32, 0.3), vec3(0.96, 1.02, 1.14), 0.5 + 0.5 * normal.z);
    // A wide lamp reaches a little way round the edge.
    float keyed = exposed.y * max(dot(normal, KEY) + 0.1, 0.0) / 1.1;
    float fromCamera = (0.65 * max(dot(normal, lamp), 0.0) + 0.35 * facing) * mix(0.8, 1.0, exposed.x);
    vec3 light = albedo * (look.sky * sky * open + look.key * keyed * vec3(1.03, 1.0, 0.95) + look.headlight * fromCamera);
    if (finish == SURFACE) {
      float grazing = (1.0 - facing) * (1.0 - facing);
      float mirrored = grazing * grazing * (0.55 + 0.45 * reflect(-toEye, normal).z) * exposed.x * exposed.x;
      float lamps = exposed.y * highlight(normal, KEY, toEye) + 0.1 * exposed.x * highlight(normal, lamp, toEye);
      light += look.gloss * (lamps + 0.7 * mirrored);
      light *= 1.0 - look.outline * (1.0 - smoothstep(0.05, 0.45, facing));
    }
    if (finish == CUT_FACE) light = mix(light, albedo, 0.5);
    // Highlights bend towards white, where clipping would leave a flat patch.
    vec3 excess = max(light - 0.85, 0.0);
    return sqrt(light - excess + 0.15 * excess / (0.15 + excess));
  }`;

const floor = /* glsl */ `
  uniform highp sampler2D floorExposure;
  uniform vec3 floorMin, floorMax;
  uniform bool hasFloor, isOnDark;

  // The floor of the box is only its shadows, and is seen only from above.
  vec4 floorSeen(vec3 eye, vec3 toEye) {
    vec2 place = (eye.xy - toEye.xy * (eye.z - floorMin.z) / toEye.z - floorMin.xy) / (floorMax.xy - floorMin.xy);
    vec2 exposed = textureLod(floorExposure, place, 0.0).rg;
    float shade = look.floorShadow * (1.0 - dot(exposed, vec2(look.sky, look.key)) / (look.sky + look.key));
    // A shadow shows on a dark ground only if the floor around it is lighter.
    vec4 colour = isOnDark
      ? mix(0.13 * vec4(0.8, 0.87, 1.0, 1.0), vec4(0.0, 0.0, 0.0, 1.0), 1.3 * shade)
      : 0.8 * shade * vec4(0.1, 0.12, 0.18, 1.0);
    return hasFloor && toEye.z > 0.0 && eye.z > floorMin.z && place == clamp(place, 0.0, 1.0) ? colour : vec4(0.0);
  }`;

const parts: Record<Lighting, { functions: string; shading: string }> = {
  unlit: { functions: '', shading: '' },
  classic: {
    functions: classic,
    shading: 'if (finish != UNLIT) colour.rgb = lit(colour.rgb, normal, finish);',
  },
  unshadowed: {
    functions: studio,
    shading: /* glsl */ `
      vec3 toEye = normalize(pointAt(0.0) - pointAt(1.0));
      if (finish != UNLIT) colour.rgb = lit(colour.rgb, normal, finish, toEye, vec2(1.0));`,
  },
  shadowed: {
    functions: studio + exposureShader + floor,
    shading: /* glsl */ `
      vec3 eye = pointAt(0.0), point = pointAt(texelFetch(depths, pixel, 0).r), toEye = normalize(eye - point);
      // A sheer surface is lit through from both sides, and shows no shadows.
      float solidity = finish == UNLIT ? 0.0 : clamp(4.0 * colour.a - 2.96, 0.0, 1.0);
      bool isNeeded = isTaken && solidity > 0.0 && front.a < 1.0 - ${LEAST_TRANSMITTANCE};
      vec2 exposed = mix(vec2(1.0), exposure(point, normal, isNeeded), solidity);
      if (finish != UNLIT) colour.rgb = lit(colour.rgb, normal, finish, toEye, exposed);
      if (colour.a == 0.0) backdrop = floorSeen(eye, toEye);`,
  },
};

/** Lights one layer of fragments, and puts it behind what is `inFront`. The result is premultiplied. */
export function lightingFragment(lighting: Lighting): string {
  const { functions, shading } = parts[lighting];
  const unpacking = /* glsl */ `
    vec4 surface = texelFetch(surfaces, pixel, 0);
    int finish = int(255.0 * surface.a + 0.5);
    vec3 normal = unpackNormal(surface.rgb);`;
  return /* glsl */ `${finishes}${normalPacking}${screenShader}${functions}
    uniform highp sampler2D colours, surfaces, depths, inFront;
    uniform bool hasFront;

    void main() {
      ivec2 pixel = ivec2(gl_FragCoord.xy);
      bool isTaken = isWanted();
      vec4 colour = texelFetch(colours, pixel, 0), front = vec4(0.0), backdrop = vec4(0.0);
      if (hasFront) front = texelFetch(inFront, pixel, 0);
      ${shading && unpacking + shading}
      if (!isTaken) discard;
      gl_FragColor = front + (1.0 - front.a) * (colour.a * vec4(colour.rgb, 1.0) + backdrop);
    }`;
}
