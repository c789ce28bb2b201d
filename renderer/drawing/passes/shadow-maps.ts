import {
  DepthTexture,
  FloatType,
  LessEqualCompare,
  LinearFilter,
  Matrix3,
  Mesh,
  RedFormat,
  Group,
  Vector3,
  Vector4,
  WebGLRenderTarget,
  type Box3,
  type Camera,
  type Scene,
  type Texture,
  type WebGLRenderer,
} from 'three';
import { drawablesOf, roleOf } from '../stages';
import { FloorShadow } from './floor-shadow';
import type { Steps } from './gpu-steps';
import { lightDirections, SKY_AXES } from './lights';
import type { Look } from './looks';
import { LIGHTS, MAP_FILL, MAP_SIDE, MAPS_A_ROW, SKY_SIDE } from './shadow-lookup';
import { simplified } from './simplify';

/** What casts shadows is drawn 64 times, so it is first simplified to this many cubes along the box's diagonal. */
const CUBES = 80;
const FEW_TRIANGLES = 2000;

interface Setting {
  camera: Camera;
  look: Look;
  bounds: Box3;
  clipped: Box3;
}

/** Its first two rows span a map that just holds a box with these half sides. Its third is the direction. */
function frameOf(direction: Vector3, half: Vector3): Matrix3 {
  const across = new Vector3(0, 0, 1).cross(direction).normalize();
  const [right, up] = [across, direction.clone().cross(across)].map((axis) =>
    axis.clone().multiplyScalar(MAP_FILL / half.dot(new Vector3(...axis.toArray().map(Math.abs)))),
  );
  return new Matrix3(...right.toArray(), ...up.toArray(), ...direction.toArray());
}

/** A translucent surface is in its share of the maps: those whose number here is below its opacity. */
const leastOpacityIn = (map: number): number => (((map * 7) % 16) + 0.5) / 16;

/**
 * The depth of the scene from 64 directions, which gives ambient occlusion and soft shadows. They depend on neither
 * the camera nor the pixels, so tiles of a picture agree, and so do the frames of a movie.
 */
export class ShadowMaps {
  readonly uniforms = {
    shadowMaps: { value: null as DepthTexture | null },
    toLights: { value: lightDirections.map((direction) => frameOf(direction, new Vector3(1, 1, 1))) },
    litSphere: { value: new Vector4(0, 0, 0, 1) },
    floorExposure: { value: null as Texture | null },
  };
  private readonly toLight = { value: new Matrix3() };
  private readonly atlas = new WebGLRenderTarget(MAPS_A_ROW * MAP_SIDE, MAPS_A_ROW * MAP_SIDE, {
    format: RedFormat,
    depthTexture: Object.assign(new DepthTexture(1, 1, FloatType), {
      compareFunction: LessEqualCompare,
      minFilter: LinearFilter,
      magFilter: LinearFilter,
    }),
  });
  private readonly floor = new FloorShadow(this.uniforms);
  /** What the atlas holds. */
  private content?: string;

  constructor(
    private readonly gl: WebGLRenderer,
    private readonly scene: Scene,
  ) {}

  /** Whether there are shadows, and the maps are those of the scene as it is. */
  holdFor(setting: Setting): boolean {
    return this.content !== undefined && this.content === this.contentFor(setting);
  }

  /** Draws the maps if they are needed and do not hold, one at each step. */
  *update(setting: Setting): Steps {
    const { gl, atlas, toLight, uniforms } = this;
    const { clipped, bounds, camera } = setting;
    const content = this.contentFor(setting);
    if (content === undefined || content === this.content) return;
    this.content = undefined;
    const half = clipped.getSize(new Vector3()).multiplyScalar(0.5);
    uniforms.litSphere.value.set(...clipped.getCenter(new Vector3()).toArray(), half.length());
    uniforms.toLights.value = lightDirections.map((direction) => frameOf(direction, half));
    const casters = drawablesOf(this.scene, 'shadow').map((caster) => {
      const { geometry, material } = caster;
      const isExact = roleOf(caster).isPlanar || (geometry.index?.count ?? 0) < 3 * FEW_TRIANGLES;
      Object.assign(material.uniforms, { toLight, litSphere: uniforms.litSphere });
      const mesh = new Mesh(
        isExact ? geometry.clone() : simplified(geometry, clipped, (2 * half.length()) / CUBES),
        material,
      );
      return Object.assign(mesh, { frustumCulled: false });
    });
    const all = new Group().add(...casters);
    try {
      gl.setRenderTarget(atlas);
      gl.clear(false, true, false);
      for (let map = 0; map < LIGHTS + SKY_AXES; map++) {
        const side = map < LIGHTS ? 1 : -1;
        toLight.value.set(1, 0, 0, 0, 1, 0, 0, 0, side).multiply(uniforms.toLights.value[map % LIGHTS]);
        for (const { material } of casters)
          material.visible = material.uniforms.opacity.value > leastOpacityIn(map);
        // A texel all round stays empty.
        const texels = (map % LIGHTS < SKY_AXES ? SKY_SIDE : MAP_SIDE) - 2;
        const [column, row] = [map % MAPS_A_ROW, Math.floor(map / MAPS_A_ROW)];
        atlas.viewport.set(MAP_SIDE * column + 1, MAP_SIDE * row + 1, texels, texels);
        gl.setRenderTarget(atlas);
        gl.render(all, camera);
        yield;
      }
    } finally {
      for (const { geometry } of casters) geometry.dispose();
    }
    uniforms.shadowMaps.value = atlas.depthTexture;
    this.floor.draw(gl, bounds);
    uniforms.floorExposure.value = this.floor.map.texture;
    this.content = content;
  }

  /** The maps are drawn anew when they are next wanted. */
  dispose(): void {
    this.content = undefined;
    this.atlas.dispose();
    this.floor.dispose();
  }

  private contentFor({ look, bounds, clipped }: Setting): string | undefined {
    const casters = drawablesOf(this.scene, 'shadow');
    if (!look.castsShadows || casters.length === 0 || clipped.isEmpty()) return undefined;
    const versions = casters.map((each) => [each.id, each.geometry.id, roleOf(each).revision]);
    return JSON.stringify([bounds, clipped, versions]);
  }
}
