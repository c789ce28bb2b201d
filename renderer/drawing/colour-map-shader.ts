import { DataTexture } from 'three';
import { sampleMap, type ColourMapName } from '../colour/maps';
import { shaderScaleOf } from '../colour/shader-scale';
import { useAnswer } from '../data/loaded-frame';
import { channelsOf, useGpu } from './gpu';
import { usePaneView } from './pane-context';
import { useColourLimits } from './use-colour-limits';

function rampTexture(map: ColourMapName): DataTexture {
  const channels = sampleMap(map, 256).flatMap((colour) => [...channelsOf(colour), 1]);
  const texels = Uint8Array.from(channels, (channel) => Math.round(255 * channel));
  return Object.assign(new DataTexture(texels, 256, 1), { needsUpdate: true });
}

/** The colour scale in a shader, for values in the units of the scene. It follows `scaleOf`. */
export const colourMapShader = /* glsl */ `
  uniform sampler2D ramp;
  uniform vec2 limits, places;
  uniform int scaleKind;
  uniform float threshold;

  float stretch(float value) {
    if (scaleKind == 0) return value - limits.x;
    if (scaleKind == 1) return log(value);
    return sign(value) * log(1.0 + abs(value) / threshold);
  }

  float fractionOf(float value) {
    float start = stretch(limits.x);
    float part = (stretch(clamp(value, limits.x, limits.y)) - start) / (stretch(limits.y) - start);
    return places.x + part * (places.y - places.x);
  }

  vec3 colourAt(float fraction) {
    return textureLod(ramp, vec2(fraction, 0.5), 0.0).rgb;
  }

  vec3 paint(float value) {
    return isnan(value) ? vec3(0.5) : colourAt(fractionOf(value));
  }`;

/** The uniforms of `colourMapShader`, once the frame's range is known. */
export function useColourMapUniforms(): Record<string, unknown> | undefined {
  const limits = useColourLimits();
  const range = useAnswer('colouring', 'range');
  const ramp = useGpu(
    usePaneView((view) => view.colouring.map),
    rampTexture,
  );
  return limits && range && { ramp, ...shaderScaleOf(limits, range) };
}
