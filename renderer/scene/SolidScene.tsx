import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { BufferGeometry, type PerspectiveCamera, type Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Domain } from '../../solver/problem/problem';
import { useGpu } from '../layers/gpu';
import { ink } from '../ui/theme';
import { editView, useView } from '../view/store';
import type { Camera } from '../view/view';
import { boxEdges } from './box-edges';
import { BoxLabels } from './BoxLabels';
import { framingCamera, lensFor } from './camera';
import { LayerCanvas, type SceneProps } from './LayerCanvas';

/** The controls move a camera of their own and report to the view, from which the real one is derived. */
function Orbit({ camera, lens }: { camera: Camera; lens: PerspectiveCamera }): undefined {
  const canvas = useThree((state) => state.gl.domElement);
  const [controls] = useState(() => Object.assign(new OrbitControls(lens.clone()), { zoomToCursor: true }));

  useEffect(() => {
    const report = (): void =>
      editView({
        camera: { position: controls.object.position.toArray(), target: controls.target.toArray() },
      });
    controls.connect(canvas);
    controls.addEventListener('change', report);
    return () => {
      controls.removeEventListener('change', report);
      controls.dispose();
    };
  }, [controls, canvas]);

  useEffect(() => {
    controls.object.copy(lens);
    controls.target.set(...camera.target);
  }, [controls, camera, lens]);
}

function segmentsThrough(points: Vector3[]): BufferGeometry {
  return new BufferGeometry().setFromPoints(points);
}

/** The edges of the domain, but for those that would cross in front of the scene. */
function Outline({ domain, eye }: { domain: Domain; eye: Vector3 }): ReactElement {
  const ends = useMemo(
    () =>
      boxEdges(domain, eye)
        .filter(({ facesSeen }) => facesSeen < 2)
        .flatMap(({ axis, pointAt }) => [pointAt(domain.min[axis]), pointAt(domain.max[axis])]),
    [domain, eye],
  );
  return (
    <lineSegments geometry={useGpu(ends, segmentsThrough)}>
      <lineBasicMaterial color={ink.axis} />
    </lineSegments>
  );
}

/** A 3D run, in perspective with z up. */
export function SolidScene(props: SceneProps): ReactElement {
  const { domain, size } = props;
  const chosen = useView((view) => view.camera);
  const camera = useMemo(() => chosen ?? framingCamera(domain, size), [chosen, domain, size]);
  const lens = useMemo(() => lensFor(camera, domain, size), [camera, domain, size]);
  return (
    <LayerCanvas {...props} camera={lens} axes={<BoxLabels domain={domain} lens={lens} size={size} />}>
      <Orbit camera={camera} lens={lens} />
      <Outline domain={domain} eye={lens.position} />
    </LayerCanvas>
  );
}
