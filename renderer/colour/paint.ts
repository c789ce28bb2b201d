import { DataTexture } from 'three';
import { channelsOf, useGpu } from '../layers/gpu';
import { usePaneView } from '../scene/pane-context';
import { sampleMap, type ColourMapName } from './maps';
import { useColourLimits } from './use-limits';

function rampTexture(map: ColourMapName): DataTexture {
  const channels = sampleMap(map, 256).flatMap((colour) => [...channelsOf(colour), 1]);
  const texels = Uint8Array.from(channels, (channel) => Math.round(255 * channel));
  return Object.assign(new DataTexture(texels, 256, 1), { needsUpdate: true });
}

/** The colour scale in a shader. It follows `scaleOf`. */
export const paintShader = /* glsl */ `
  uniform sampler2D ramp;
  uniform vec2 limits;
  uniform int scaleKind;
  uniform float threshold;

  float stretch(float value) {
    if (scaleKind == 0) return value - limits.x;
    if (scaleKind == 1) return log(value / limits.x);
    return sign(value) * log(1.0 + abs(value) / threshold);
  }

  float fractionOf(float value) {
    float start = stretch(limits.x);
    return (stretch(clamp(value, limits.x, limits.y)) - start) / (stretch(limits.y) - start);
  }

  vec3 colourAt(float fraction) {
    return textureLod(ramp, vec2(fraction, 0.5), 0.0).rgb;
  }

  vec3 paint(float value) {
    return isnan(value) ? vec3(0.5) : colourAt(fractionOf(value));
  }`;

/** The uniforms of `paintShader`, once the frame's range is known. */
export function usePaint(): Record<string, unknown> | undefined {
  const limits = useColourLimits();
  const ramp = useGpu(
    usePaneView((view) => view.colouring.map),
    rampTexture,
  );
  if (!limits) return undefined;
  const { min, max, scale, threshold = 1 } = limits;
  return { ramp, limits: [min, max], threshold, scaleKind: ['linear', 'log', 'symlog'].indexOf(scale) };
}
