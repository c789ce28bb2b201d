import {
  Camera,
  Mesh,
  type BufferGeometry,
  ConstantAlphaFactor,
  CustomBlending,
  NoBlending,
  OneFactor,
  OneMinusConstantAlphaFactor,
  OneMinusDstAlphaFactor,
  ShaderMaterial,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from 'three';
import { screenVertex, tileGeometry } from './screen-tiles';

const replacing = { blending: NoBlending } satisfies ShaderMaterialParameters;

/** Puts premultiplied colours behind those that are there. */
export const behind = {
  blending: CustomBlending,
  blendSrc: OneMinusDstAlphaFactor,
  blendDst: OneFactor,
} satisfies ShaderMaterialParameters;

/** Takes a sample into the mean of those before it. */
export function averaging(samplesBefore: number): ShaderMaterialParameters {
  if (samplesBefore === 0) return replacing;
  return {
    blending: CustomBlending,
    blendSrc: ConstantAlphaFactor,
    blendDst: OneMinusConstantAlphaFactor,
    blendAlpha: 1 / (samplesBefore + 1),
  };
}

export function assignUniforms(uniforms: ShaderMaterial['uniforms'], values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
}

const screen = Object.assign(new Mesh(), { frustumCulled: false });
const anyCamera = new Camera();
const wholeScreen = tileGeometry(1, 1);

/** Draws a material whose vertex shader is `screenVertex` over the render target, or over its tiles with edges. */
export function drawOnScreen(gl: WebGLRenderer, material: ShaderMaterial, tiles?: BufferGeometry): void {
  assignUniforms(material.uniforms, { isTiled: tiles !== undefined });
  gl.render(Object.assign(screen, { material, geometry: tiles ?? wholeScreen }), anyCamera);
}

/** A fragment shader that runs on the pixels of a render target. */
export class ScreenPass {
  readonly material: ShaderMaterial;

  /** The shared uniforms stay the caller's own, and change when it changes them. */
  constructor(fragmentShader: string, shared: ShaderMaterial['uniforms'] = {}) {
    const settings = {
      depthTest: false,
      depthWrite: false,
      uniforms: { edgeTiles: { value: null }, ...shared },
    };
    this.material = new ShaderMaterial({ vertexShader: screenVertex, fragmentShader, ...settings });
  }

  set(values: Record<string, unknown>, blend: ShaderMaterialParameters): void {
    assignUniforms(this.material.uniforms, values);
    this.material.setValues(blend);
  }

  /** Replaces all of the present render target. */
  draw(gl: WebGLRenderer, values: Record<string, unknown>): void {
    this.set(values, replacing);
    drawOnScreen(gl, this.material);
  }

  dispose(): void {
    this.material.dispose();
  }
}

/** Marks the pixels at which the colour bends. Those on the border may have an edge in the next tile. */
export const edgeFragment = /* glsl */ `
  uniform highp sampler2D picture;
  void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(picture, 0) - 1;
    ivec2 low = max(pixel - 1, 0), high = min(pixel + 1, last);
    vec4 twice = 2.0 * texelFetch(picture, pixel, 0);
    vec4 bend = max(
      abs(texelFetch(picture, ivec2(low.x, pixel.y), 0) + texelFetch(picture, ivec2(high.x, pixel.y), 0) - twice),
      abs(texelFetch(picture, ivec2(pixel.x, low.y), 0) + texelFetch(picture, ivec2(pixel.x, high.y), 0) - twice));
    gl_FragColor = vec4(any(greaterThan(bend, vec4(0.016))) || any(equal(pixel, low)) || any(equal(pixel, high)));
  }`;

export const presentFragment = /* glsl */ `
  uniform highp sampler2D picture;
  uniform vec4 background;
  varying vec2 onScreen;
  void main() {
    vec4 colour = textureLod(picture, onScreen, 0.0);
    gl_FragColor = colour + (1.0 - colour.a) * background;
  }`;
