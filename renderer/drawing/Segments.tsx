import { useState, type ReactElement } from 'react';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Triple } from '../../solver/problem/problem';
import { channelsOf, useGpu } from './gpu';
import { usePaneOptions } from './pane-context';
import { emitShader, type Role } from './stages';

function segmentsOf(coordinates: string): LineSegmentsGeometry {
  return new LineSegmentsGeometry().setPositions(JSON.parse(coordinates) as number[]);
}

const fragmentShader = /* glsl */ `${emitShader}
  uniform vec3 ink;
  void main() {
    emit(vec4(ink, 1.0));
  }`;

function materialOf(style: string): LineMaterial {
  const [colour, width] = JSON.parse(style) as [string, number];
  const material = Object.assign(new LineMaterial(), { fragmentShader });
  material.uniforms.ink = { value: channelsOf(colour) };
  material.userData = { stage: 'opaque' } satisfies Role;
  // In a draft, a line thinner than its coarse pixels would break up.
  material.onBeforeRender = (gl) => {
    material.linewidth = Math.max(width, material.resolution.x / (gl.getRenderTarget()?.width ?? Infinity));
  };
  return material;
}

/** A few thin lines, each between a pair of the points. Equal points keep their geometry and cost no redraw. */
export function Segments({ ends, colour }: { ends: Triple[]; colour: string }): ReactElement {
  // WebGL's own lines are one dot wide, however fine the dots.
  const [lines] = useState(() => new LineSegments2());
  const { pixelRatio = 1 } = usePaneOptions();
  return (
    <primitive
      object={lines}
      geometry={useGpu(JSON.stringify(ends.flat()), segmentsOf)}
      material={useGpu(JSON.stringify([colour, pixelRatio]), materialOf)}
      frustumCulled={false}
    />
  );
}
