import { useThree } from '@react-three/fiber';
import type { ReactElement } from 'react';
import { DoubleSide, type BufferGeometry } from 'three';
import type { Strokes } from '../../solver/analysis/strokes';
import type { Grid } from '../../solver/problem/geometry';
import { geometryOf, Shader, useGpu } from '../drawing/gpu';
import { usePaneOptions } from '../drawing/pane-context';

const vertexShader = /* glsl */ `
  uniform vec2 screen;
  uniform float lift;
  attribute vec3 heading, shape;
  centroid varying vec3 place;
  varying vec2 across;
  void main() {
    place = position;
    vec4 seen = viewMatrix * vec4(position, 1.0);
    vec4 here = projectionMatrix * seen;
    vec4 change = projectionMatrix * viewMatrix * vec4(heading, 0.0);
    vec2 along = normalize((change.xy * here.w - here.xy * change.w) * screen + 1e-20);
    across = vec2(shape.x * shape.y, shape.y);
    // A little more length closes the joints of a curve.
    here.xy += (across.x * vec2(-along.y, along.x) + 0.3 * shape.z * along) * 2.0 / screen * here.w;
    // Strokes must win over a slice in the same plane.
    vec4 lifted = projectionMatrix * vec4(seen.xy, seen.z + lift, 1.0);
    gl_Position = vec4(here.xy, lifted.z / lifted.w * here.w, here.w);
  }`;

/** A light core in a dark rim shows against every colour map and either theme. */
const fragmentShader = /* glsl */ `
  centroid varying vec3 place;
  varying vec2 across;
  void main() {
    vec2 centred = atPixelCentre(across);
    emit(vec4(vec3(mix(0.1, 0.97, smoothstep(0.2, 1.1, centred.y - abs(centred.x)))), !isClipped(place)));
  }`;

function strokeGeometry({ triangles, positions, headings, shapes }: Strokes): BufferGeometry {
  return geometryOf(triangles, { position: positions, heading: headings, shape: shapes });
}

export function StrokeMesh({ strokes, grid }: { strokes: Strokes; grid: Grid }): ReactElement {
  const { width, height } = useThree((state) => state.size);
  const { pixelRatio = 1 } = usePaneOptions();
  const screen = [width / pixelRatio, height / pixelRatio];
  const diagonal = Math.hypot(...grid.max.map((max, axis) => max - grid.min[axis]));
  const uniforms = { screen, lift: grid.dimensions === 3 ? 0.005 * diagonal : 0.5 };
  return (
    <mesh geometry={useGpu(strokes, strokeGeometry)} frustumCulled={false}>
      <Shader {...{ grid, vertexShader, fragmentShader, uniforms }} side={DoubleSide} />
    </mesh>
  );
}
