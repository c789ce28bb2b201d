import type { ReactElement } from 'react';
import { BufferGeometry, Float32BufferAttribute } from 'three';
import type { Triple } from '../../solver/problem/problem';
import { useGpu } from './gpu';

function segmentsOf(coordinates: string): BufferGeometry {
  const positions = new Float32BufferAttribute(JSON.parse(coordinates) as number[], 3);
  return new BufferGeometry().setAttribute('position', positions);
}

/** A few hairlines, each between a pair of the points. Equal points keep their geometry and cost no redraw. */
export function Segments({ ends, colour }: { ends: Triple[]; colour: string }): ReactElement {
  return (
    <lineSegments geometry={useGpu(JSON.stringify(ends.flat()), segmentsOf)} frustumCulled={false}>
      <lineBasicMaterial color={colour} />
    </lineSegments>
  );
}
