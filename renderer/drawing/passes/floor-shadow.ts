import {
  HalfFloatType,
  RGFormat,
  WebGLRenderTarget,
  type Box3,
  type IUniform,
  type WebGLRenderer,
} from 'three';
import { ScreenPass } from '../screen-passes';
import { exposureShader } from './shadow-lookup';

const SIDE = 128;

const exposureFragment = /* glsl */ `${exposureShader}
  uniform vec3 floorMin, floorMax;
  void main() {
    vec3 point = vec3(mix(floorMin.xy, floorMax.xy, gl_FragCoord.xy / ${SIDE}.0), floorMin.z);
    gl_FragColor = vec4(exposure(point, vec3(0.0, 0.0, 1.0), true), 0.0, 1.0);
  }`;

/** The directions of the sky are further apart than those of the key light, and so get the wider blur. */
const blurFragment = /* glsl */ `
  uniform highp sampler2D source;
  uniform ivec2 along;
  void main() {
    vec2 sum = vec2(0.0), weights = vec2(0.0);
    for (int step = -10; step <= 10; step++) {
      vec2 spread = float(step) / vec2(4.5, 1.3), weight = exp(-0.5 * spread * spread);
      sum += weight * texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + step * along, 0, ${SIDE - 1}), 0).rg;
      weights += weight;
    }
    gl_FragColor = vec4(sum / weights, 0.0, 1.0);
  }`;

const image = (): WebGLRenderTarget =>
  new WebGLRenderTarget(SIDE, SIDE, { format: RGFormat, type: HalfFloatType, depthBuffer: false });

/** The exposure of the box's floor. It is blurred, since a flat floor would show each direction's own shadow. */
export class FloorShadow {
  readonly map = image();
  private readonly halfway = image();
  private readonly exposing: ScreenPass;
  private readonly blurring = new ScreenPass(blurFragment);

  constructor(shadowUniforms: Record<string, IUniform>) {
    this.exposing = new ScreenPass(exposureFragment, shadowUniforms);
  }

  draw(gl: WebGLRenderer, { min, max }: Box3): void {
    gl.setRenderTarget(this.map);
    this.exposing.draw(gl, { floorMin: min, floorMax: max });
    gl.setRenderTarget(this.halfway);
    this.blurring.draw(gl, { source: this.map.texture, along: [1, 0] });
    gl.setRenderTarget(this.map);
    this.blurring.draw(gl, { source: this.halfway.texture, along: [0, 1] });
  }

  dispose(): void {
    for (const part of [this.map, this.halfway, this.exposing, this.blurring]) part.dispose();
  }
}
