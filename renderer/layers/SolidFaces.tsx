import { useCallback, type ReactElement } from 'react';
import type { BufferGeometry } from 'three';
import { moved } from '../../solver/analysis/plane';
import type { Answers } from '../../solver/analysis/queries';
import { toScene } from '../../solver/analysis/scene-units';
import { perAxis, type Grid } from '../../solver/problem/geometry';
import type { Triple } from '../../solver/problem/problem';
import { colourMapShader, useColourMapUniforms } from '../drawing/colour-map-shader';
import { useClipFaces } from '../drawing/clipping';
import { geometryOf, Shader, useGpu } from '../drawing/gpu';
import { shadowProjection } from '../drawing/passes/shadow-lookup';
import { atlasTexture } from './brick-atlas';
import { capsOf, type Face } from './solid-caps';

const vertexFor = (projected: string): string => /* glsl */ `${shadowProjection}
  attribute vec3 texel;
  attribute float value;
  varying vec3 place, outward, inAtlas;
  varying float isOfCorner;
  void main() {
    place = position;
    outward = normal;
    inAtlas = texel;
    isOfCorner = value;
    gl_Position = ${projected};
  }`;

/** Two fields of one frame have their bricks in the same places. */
const fragmentFor = (ending: string): string => /* glsl */ `${colourMapShader}
  uniform highp sampler3D shaping, painting;
  uniform vec3 centre, cutCorner;
  uniform float level, side, opacity;
  varying vec3 place, outward, inAtlas;
  varying float isOfCorner;
  void main() {
    vec3 at = inAtlas / vec3(textureSize(shaping, 0));
    // The corner's sides run on a little into the solid, so that no crack opens between them.
    bool bordersCorner = all(greaterThan((place - centre) * cutCorner, vec3(-2e-3 * isOfCorner)));
    bool isSolid = side * (textureLod(shaping, at, 0.0).r - level) >= 0.0;
    bool isShown = isSolid && bordersCorner == (isOfCorner > 0.5) && !isClipped(place);
    ${ending}
  }`;

const seen = {
  vertexShader: vertexFor('projectionMatrix * viewMatrix * vec4(position, 1.0)'),
  fragmentShader: fragmentFor(
    'emit(vec4(paint(textureLod(painting, at, 0.0).r), isShown ? opacity : 0.0), outward, CUT_FACE);',
  ),
};

const casting = {
  vertexShader: vertexFor('seenFromLight(position)'),
  fragmentShader: fragmentFor('if (!isShown) discard; gl_FragColor = vec4(0.0);'),
};

interface Props {
  grid: Grid;
  shaping: Answers['interior'];
  painting: Answers['voxels'];
  /** That of the surface, in physical units. */
  value: number;
  /** 1 if the solid is where the field is above the value, and -1 if below. */
  side: number;
  opacity: number;
  cut: { centre: Triple; cutCorner: Triple };
}

/** Closes a surface wherever a wall, a clip or the open corner cuts what it encloses, and shows the field there. */
export function SolidFaces({ grid, shaping, painting, value, side, opacity, cut }: Props): ReactElement {
  const level = toScene(shaping.scaling, value);
  const faces: Face[] = [
    ...useClipFaces(grid, true).map((plane) => ({ ...plane, isOfCorner: false })),
    ...perAxis((axis) => perAxis((along) => Number(along === axis)))
      .map((unit, axis) => ({
        point: cut.centre,
        normal: moved([0, 0, 0], unit, cut.cutCorner[axis]),
        isOfCorner: true,
      }))
      .filter(() => !cut.cutCorner.includes(0)),
  ];
  const make = useCallback(
    (shape: string): BufferGeometry => {
      const mayBeSolid = (least: number, greatest: number): boolean =>
        side > 0 ? greatest >= level : least <= level;
      const { triangles, ...attributes } = capsOf(
        shaping,
        ...(JSON.parse(shape) as [Grid, Face[]]),
        mayBeSolid,
      );
      return geometryOf(triangles, attributes);
    },
    [shaping, level, side],
  );
  const geometry = useGpu(JSON.stringify([grid, faces]), make);
  const shape = { ...cut, level, side, opacity, shaping: useGpu(shaping, atlasTexture) };
  const uniforms = { ...shape, ...useColourMapUniforms(), painting: useGpu(painting, atlasTexture) };
  return (
    <>
      <mesh geometry={geometry} frustumCulled={false}>
        <Shader {...{ ...seen, grid, uniforms }} stage={opacity < 1 ? 'translucent' : 'opaque'} lift={-1} />
      </mesh>
      <mesh geometry={geometry} frustumCulled={false}>
        <Shader {...casting} grid={grid} uniforms={shape} stage="shadow" isPlanar />
      </mesh>
    </>
  );
}
