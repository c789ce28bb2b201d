import type { ReactElement } from 'react';
import type { BufferGeometry } from 'three';
import type { Grid } from '../../../solver/problem/geometry';
import { Shader } from '../gpu';
import { shadowProjection } from './shadow-lookup';

const vertexShader = /* glsl */ `${shadowProjection}
  varying vec3 place;
  void main() {
    place = position;
    gl_Position = seenFromLight(position);
  }`;

const fragmentShader = /* glsl */ `
  varying vec3 place;
  void main() {
    if (isClipped(place) || isCutAway(place)) discard;
    gl_FragColor = vec4(0.0);
  }`;

interface Props {
  grid: Grid;
  geometry: BufferGeometry;
  opacity: number;
  /** GLSL that defines `bool isCutAway(vec3 point)`, and its uniforms. */
  cut: { shader: string; uniforms: Record<string, unknown> };
}

/** Makes triangles block the light. It draws nothing itself. */
export function ShadowCaster({ grid, geometry, opacity, cut }: Props): ReactElement {
  return (
    <mesh geometry={geometry} frustumCulled={false}>
      <Shader
        {...{ grid, vertexShader }}
        stage="shadow"
        fragmentShader={cut.shader + fragmentShader}
        uniforms={{ ...cut.uniforms, opacity }}
      />
    </mesh>
  );
}
