import type { ComponentProps, ReactElement } from 'react';
import { DoubleSide, type BufferGeometry } from 'three';
import type { Cut } from '../../solver/analysis/cut';
import { geometryOf, Shader, useGpu } from '../drawing/gpu';

const varyings = /* glsl */ `
  flat varying float cellValue;
  centroid varying vec3 place;`;

const vertexShader = /* glsl */ `${varyings}
  attribute float value;
  void main() {
    cellValue = value;
    place = position;
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

function cutGeometry({ triangles, positions, values }: Cut): BufferGeometry {
  return geometryOf(triangles, { position: positions, value: values });
}

type Props = ComponentProps<typeof Shader> & { cut: Cut; renderOrder?: number };

/** The true cells on a tilted plane. The fragment shader is given `cellValue` and `place`. */
export function CutPlane({ cut, renderOrder, fragmentShader, ...settings }: Props): ReactElement {
  return (
    <mesh geometry={useGpu(cut, cutGeometry)} frustumCulled={false} renderOrder={renderOrder}>
      <Shader
        {...settings}
        side={DoubleSide}
        isPlanar
        vertexShader={vertexShader}
        fragmentShader={varyings + fragmentShader}
      />
    </mesh>
  );
}
