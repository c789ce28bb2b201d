import {
  Matrix3,
  Matrix4,
  Vector2,
  type Box3,
  type Camera,
  type Scene,
  type Texture,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { averaging, behind, edgeFragment, presentFragment, ScreenPass } from '../screen-passes';
import { edgeTileFragment } from '../screen-tiles';
import { drawablesOf, roleOf, select, type Stage } from '../stages';
import { Buffers } from './buffers';
import { anyFragments, type Steps } from './gpu-steps';
import { lightingFragment, type Lighting } from './lighting-shader';
import type { Look } from './looks';
import { ShadowMaps } from './shadow-maps';

/** All that decides a picture but the meshes of the scene. */
export interface Setting {
  camera: Camera;
  look: Look;
  /** The samples in a pixel on an edge. */
  samples: 4 | 8;
  /** The box whose floor takes shadows, and the part of it that the clips leave. */
  bounds: Box3;
  clipped: Box3;
  /** Premultiplied sRGB and opacity. */
  background: number[];
  isOnDark: boolean;
}

/** Where a pixel is sampled, in sixteenths from its centre: the usual patterns of multisampling. */
const patterns = {
  4: [-2, -6, 6, -2, -6, 2, 2, 6],
  8: [1, -3, -1, 3, 5, 1, -3, -5, -5, 5, -7, -1, 3, 7, 7, -7],
};
/** Peeling ends sooner if a layer is empty, as it is once every pixel is opaque. */
const MOST_PEELS = 64;
const MOST_DRAFT_PEELS = 3;

/**
 * Draws a 3D scene. A sample of the picture is the opaque fragments, the translucent ones peeled from front to
 * back, and the stretch of any volume between each two. Fragments are lit after the depth test, once each.
 */
export class ScenePasses {
  private readonly full = new Buffers();
  private readonly small = new Buffers();
  private readonly shadows: ShadowMaps;
  private readonly shared = {
    screenSize: { value: new Vector2() },
    jitter: { value: new Vector2() },
    screenToWorld: { value: new Matrix4() },
    worldToView: { value: new Matrix3() },
    isDraft: { value: false },
    isClassic: { value: false },
    isEdgesOnly: { value: false },
    edges: { value: null as Texture | null },
    edgeTiles: { value: null as Texture | null },
    composited: { value: null as Texture | null },
    frontDepth: { value: null as Texture | null },
    backDepth: { value: null as Texture | null },
    opaqueDepth: { value: null as Texture | null },
  };
  /** By their fragment shaders. */
  private readonly screenPasses = new Map<string, ScreenPass>();

  constructor(
    private readonly gl: WebGLRenderer,
    private readonly scene: Scene,
  ) {
    this.shadows = new ShadowMaps(gl, scene);
    gl.autoClear = false;
  }

  /** One sample for each square of `coarsening` pixels a side. Shadows that no longer hold are redrawn or left out. */
  draft(setting: Setting, coarsening: number, redrawsShadows: boolean): void {
    const { x, y } = this.gl.getDrawingBufferSize(new Vector2()).divideScalar(coarsening).ceil();
    this.small.setSize(x, y);
    if (redrawsShadows) Array.from(this.shadows.update(setting));
    Array.from(this.sample(setting, this.small, 0, Math.min(MOST_DRAFT_PEELS, this.mostPeels())));
    this.present(setting, this.small);
  }

  /** The finished picture. `showsProgress` puts its first sample on the canvas too. */
  *refine(setting: Setting, showsProgress: boolean): Steps {
    const { gl, full } = this;
    full.setSize(...gl.getDrawingBufferSize(new Vector2()).toArray());
    yield* this.shadows.update(setting);
    const peels = yield* this.sample(setting, full, 0);
    if (showsProgress) this.present(setting, full);
    gl.setRenderTarget(full.edges);
    this.passOf(edgeFragment).draw(gl, { picture: full.picture.texture });
    gl.setRenderTarget(full.edgeTiles);
    this.passOf(edgeTileFragment).draw(gl, { found: full.edges.texture });
    for (let sample = 1; sample < setting.samples; sample++) yield* this.sample(setting, full, sample, peels);
    this.present(setting, full);
  }

  /** Frees the GPU's memory. The passes can still be used. */
  dispose(): void {
    for (const part of [this.full, this.small, this.shadows, ...this.screenPasses.values()]) part.dispose();
  }

  private passOf(fragmentShader: string): ScreenPass {
    const pass =
      this.screenPasses.get(fragmentShader) ??
      new ScreenPass(fragmentShader, { ...this.shared, ...this.shadows.uniforms });
    this.screenPasses.set(fragmentShader, pass);
    return pass;
  }

  private mostPeels(): number {
    const translucent = drawablesOf(this.scene, 'translucent');
    return translucent.every((each) => roleOf(each).isPlanar) ? translucent.length : MOST_PEELS;
  }

  /** Without a number of layers to peel, it finds out and returns how many there are. */
  private *sample(setting: Setting, buffers: Buffers, sample: number, knownPeels?: number): Steps<number> {
    const { gl, shared } = this;
    const { opaque, composited, picture } = buffers;
    const camera = this.aim(setting, buffers, sample);
    const most = knownPeels ?? this.mostPeels();
    const volumes = drawablesOf(this.scene, 'volume');
    const isLayered = most > 0 || volumes.length > 0;
    const region = buffers === this.small ? 'whole' : sample > 0 ? 'edges' : 'bands';
    const [onPeels, onOpaque] = (['translucent', 'opaque'] as const).map((stage) =>
      this.passOf(lightingFragment(this.lightingOf(setting, stage))),
    );
    function* marchTo(back: WebGLRenderTarget): Steps {
      shared.backDepth.value = back.depthTexture;
      for (const { material } of volumes) {
        material.visible = true;
        Object.assign(material.uniforms, shared);
        yield* buffers.cover(gl, composited, region, material);
      }
    }
    const light = (pass: ScreenPass, layer: WebGLRenderTarget): Steps => {
      const isLast = layer === opaque;
      const values = litLayer(setting, layer, isLast && isLayered ? composited : undefined);
      pass.set({ ...values, hasFloor: isLast }, isLast ? averaging(sample) : behind);
      return buffers.cover(gl, isLast ? picture : composited, region, pass.material);
    };

    this.clear(opaque);
    this.drawStage('opaque', camera);
    yield;
    if (isLayered) this.clear(composited);
    let peels = 0;
    for (; peels < most; peels++) {
      const layer = buffers.peels[peels % 2];
      const peel = (): void => this.drawStage('translucent', camera);
      this.clear(layer);
      if (knownPeels !== undefined || most === 1) peel();
      else if (!(yield* anyFragments(gl, peel))) break;
      yield;
      yield* marchTo(layer);
      yield* light(onPeels, layer);
      shared.frontDepth.value = layer.depthTexture;
    }
    yield* marchTo(opaque);
    yield* light(onOpaque, opaque);
    return peels;
  }

  private lightingOf(setting: Setting, stage: Stage): Lighting {
    if (stage === 'translucent' && this.mostPeels() < MOST_PEELS) return 'unlit';
    if (setting.look.isClassic) return 'classic';
    return this.shadows.holdFor(setting) ? 'shadowed' : 'unshadowed';
  }

  /** Sets the shared uniforms for a sample, and returns the camera that is shifted to it. */
  private aim({ camera, look, samples }: Setting, buffers: Buffers, sample: number): Camera {
    const { shared } = this;
    const { width, height } = buffers.opaque;
    const isDraft = buffers === this.small;
    const [x, y] = isDraft ? [0, 0] : patterns[samples].slice(2 * sample);
    const shifted = camera.clone();
    const shift = new Matrix4().makeTranslation(x / 8 / width, y / 8 / height, 0);
    shifted.projectionMatrixInverse.copy(shifted.projectionMatrix.premultiply(shift)).invert();
    shared.screenSize.value.set(width, height);
    shared.jitter.value.set(x / 16, y / 16);
    shared.screenToWorld.value.multiplyMatrices(shifted.matrixWorld, shifted.projectionMatrixInverse);
    shared.worldToView.value.setFromMatrix4(shifted.matrixWorldInverse);
    shared.isDraft.value = isDraft;
    shared.isClassic.value = look.isClassic;
    shared.isEdgesOnly.value = sample > 0;
    shared.edges.value = sample > 0 ? buffers.edges.texture : null;
    shared.edgeTiles.value = sample > 0 ? buffers.edgeTiles.texture : null;
    shared.composited.value = buffers.composited.texture;
    shared.opaqueDepth.value = buffers.opaque.depthTexture;
    // An unbound texture reads as 0, which is the near plane.
    shared.frontDepth.value = null;
    return shifted;
  }

  private clear(target: WebGLRenderTarget): void {
    this.gl.setRenderTarget(target);
    this.gl.setClearColor(0, 0);
    this.gl.clear();
  }

  private drawStage(stage: Stage, camera: Camera): void {
    select(this.scene, drawablesOf(this.scene, stage), this.shared);
    this.gl.render(this.scene, camera);
  }

  private present({ background }: Setting, { picture }: Buffers): void {
    this.gl.setRenderTarget(null);
    this.passOf(presentFragment).draw(this.gl, { picture: picture.texture, background });
  }
}

/** The uniforms that light one layer of fragments. */
function litLayer(
  { look, bounds, isOnDark }: Setting,
  { textures: [colours, surfaces], depthTexture: depths }: WebGLRenderTarget,
  front?: WebGLRenderTarget,
): Record<string, unknown> {
  const [inFront, hasFront] = [front?.texture ?? null, front !== undefined];
  return {
    look,
    colours,
    surfaces,
    depths,
    inFront,
    hasFront,
    isOnDark,
    floorMin: bounds.min,
    floorMax: bounds.max,
  };
}
