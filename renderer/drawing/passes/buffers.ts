import {
  DepthTexture,
  FloatType,
  HalfFloatType,
  NearestFilter,
  RedFormat,
  WebGLRenderTarget,
  type BufferGeometry,
  type RenderTargetOptions,
  type ShaderMaterial,
  type WebGLRenderer,
} from 'three';
import { drawOnScreen } from '../screen-passes';
import { tileGeometry, tilesAlong } from '../screen-tiles';
import type { Steps } from './gpu-steps';

/** A costly pass is drawn in bands of about this many pixels, between which the window can answer. */
const BAND_PIXELS = 2 ** 15;
const MOST_BANDS = 32;

const exact = { minFilter: NearestFilter, magFilter: NearestFilter };

/** The colour, the packed normal and finish, and the depth of one fragment a pixel. */
function fragments(): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, { ...exact, count: 2, depthTexture: new DepthTexture(1, 1, FloatType) });
}

function image(options: RenderTargetOptions): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, { depthBuffer: false, ...options });
}

/** The render targets for a picture of one size. Each takes memory only once it is drawn to. */
export class Buffers {
  readonly opaque = fragments();
  /** Each translucent layer is peeled off behind the one before, so two take turns. */
  readonly peels = [fragments(), fragments()];
  /** The translucent layers and volumes of one sample, from the front as far as they have come. */
  readonly composited = image({ ...exact, type: HalfFloatType });
  /** The mean of the samples so far. */
  readonly picture = image({ type: HalfFloatType });
  readonly edges = image({ ...exact, format: RedFormat });
  readonly edgeTiles = image({ ...exact, format: RedFormat });
  private tiles?: BufferGeometry;
  private readonly all = [this.opaque, ...this.peels, this.composited, this.picture, this.edges];

  setSize(width: number, height: number): void {
    if (width === this.picture.width && height === this.picture.height) return;
    this.dispose();
    for (const target of this.all) target.setSize(width, height);
    this.edgeTiles.setSize(tilesAlong(width), tilesAlong(height));
  }

  /** Runs a shader over one of the targets: all at once, a band at each step, or where there are edges. */
  *cover(
    gl: WebGLRenderer,
    target: WebGLRenderTarget,
    region: 'whole' | 'bands' | 'edges',
    material: ShaderMaterial,
  ): Steps {
    const { width, height } = target;
    const bands = region === 'bands' ? Math.min(MOST_BANDS, Math.ceil((width * height) / BAND_PIXELS)) : 1;
    const rows = 2 * Math.ceil(height / bands / 2);
    if (region === 'edges') this.tiles ??= tileGeometry(tilesAlong(width), tilesAlong(height));
    for (let row = 0; row < height; row += rows) {
      target.scissor.set(0, row, width, rows);
      target.scissorTest = true;
      gl.setRenderTarget(target);
      drawOnScreen(gl, material, region === 'edges' ? this.tiles : undefined);
      target.scissorTest = false;
      yield;
    }
  }

  dispose(): void {
    for (const part of [...this.all, this.edgeTiles, this.tiles]) part?.dispose();
    this.tiles = undefined;
  }
}
