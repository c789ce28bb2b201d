import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  FloatType,
  IntType,
  RedIntegerFormat,
  RGBAFormat,
  RGFormat,
  ShaderMaterial,
  SRGBColorSpace,
  type ShaderMaterialParameters,
  type TypedArray,
} from 'three';
import { shallow } from 'zustand/shallow';
import type { Grid } from '../../solver/problem/geometry';
import type { Triple } from '../../solver/problem/problem';
import { clipShader, useClipping } from './clipping';
import { usePaneOptions } from './pane-context';
import { assignUniforms, behind } from './screen-passes';
import { emitShader, type Role, type Stage } from './stages';

/** Makes something that lives on the GPU from a source, and frees it when the source changes. */
export function useGpu<Source, Made extends { dispose(): void }>(
  source: Source,
  make: (source: Source) => Made,
): Made {
  const made = useMemo(() => make(source), [source, make]);
  useEffect(() => () => made.dispose(), [made]);
  return made;
}

/** Triangles whose attributes have three numbers a vertex, but for `value`, which has one. */
export function geometryOf(triangles: Uint32Array, attributes: Record<string, TypedArray>): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(triangles, 1));
  for (const [name, values] of Object.entries(attributes))
    geometry.setAttribute(name, new BufferAttribute(values, name === 'value' ? 1 : 3));
  return geometry;
}

/** A convex polygon. */
export function polygonGeometry(corners: Triple[]): BufferGeometry {
  const fan = corners.slice(2).flatMap((_, place) => [0, place + 1, place + 2]);
  return geometryOf(Uint32Array.from(fan), { position: Float32Array.from(corners.flat()) });
}

export const TABLE_WIDTH = 4096;

/** A long list for a shader, in rows of `TABLE_WIDTH` entries: single integers, or pairs or fours of floats. */
export function tableTexture(entries: Int32Array | Float32Array, size: 1 | 2 | 4): DataTexture {
  const height = Math.ceil(entries.length / size / TABLE_WIDTH);
  const texels = new (size === 1 ? Int32Array : Float32Array)(size * TABLE_WIDTH * height);
  texels.set(entries);
  const format = { 1: RedIntegerFormat, 2: RGFormat, 4: RGBAFormat }[size];
  const texture = new DataTexture(texels, TABLE_WIDTH, height, format, size === 1 ? IntType : FloatType);
  return Object.assign(texture, { needsUpdate: true });
}

/** Our shaders write sRGB as it is, so a pixel has exactly the colour that the legends show. */
export function channelsOf(colour: string): number[] {
  const { r, g, b } = new Color(colour).getRGB(new Color(), SRGBColorSpace);
  return [r, g, b];
}

/** The dots of the canvas in one pixel of the layout. */
export function usePixelRatio(): number {
  return useThree((state) => state.viewport.dpr) * (usePaneOptions().pixelRatio ?? 1);
}

const isSame = (a: unknown, b: unknown): boolean => (Array.isArray(a) ? shallow(a, b) : a === b);

type Props = Pick<ShaderMaterialParameters, 'vertexShader' | 'fragmentShader' | 'side'> & {
  grid: Grid;
  uniforms: Record<string, unknown>;
  stage?: Stage;
  isPlanar?: boolean;
  /** Of things in one plane, that with the greatest lift is in front. */
  lift?: number;
};

/** A 3D scene peels what is translucent. In a 2D one, it is blended in the order of drawing. */
function settingsFor(stage: Stage, { dimensions }: Grid): ShaderMaterialParameters {
  if (stage === 'volume') return { ...behind, depthTest: false, depthWrite: false };
  if (stage === 'shadow') return { side: DoubleSide, colorWrite: false };
  const isPeeled = stage === 'translucent' && dimensions === 3;
  const isBlended = stage === 'translucent' && !isPeeled;
  return {
    defines: { PEELED: isPeeled },
    transparent: isBlended,
    depthWrite: !isBlended,
    forceSinglePass: true,
  };
}

/**
 * A shader material that is compiled once, takes plain values as uniforms and redraws when they change.
 * Its fragment shader can call `isClipped`. An opaque or translucent one ends with `emit`.
 */
export function Shader(props: Props): ReactElement {
  const { grid, uniforms: own, fragmentShader, stage = 'opaque', isPlanar, lift = 0, ...rest } = props;
  const uniforms = { ...own, ...useClipping(grid), lift };
  const prelude = clipShader + (stage === 'opaque' || stage === 'translucent' ? emitShader : '');
  const settings = { ...rest, fragmentShader: prelude + fragmentShader };
  const invalidate = useThree((state) => state.invalidate);
  const [material] = useState(() => new ShaderMaterial());
  useEffect(() => () => material.dispose(), [material]);
  const applied = useRef<Record<string, unknown>>({});
  useLayoutEffect(() => {
    const wanted = { ...settings, ...uniforms, stage };
    if (Object.entries(wanted).every(([name, value]) => isSame(value, applied.current[name]))) return;
    if (stage !== applied.current.stage || settings.fragmentShader !== applied.current.fragmentShader)
      material.needsUpdate = true;
    applied.current = wanted;
    material.setValues({ ...settings, ...settingsFor(stage, grid) });
    material.userData = { stage, isPlanar, revision: (material.userData.revision ?? 0) + 1 } satisfies Role;
    assignUniforms(material.uniforms, uniforms);
    invalidate();
  });
  return <primitive object={material} attach="material" />;
}
