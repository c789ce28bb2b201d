import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Triple } from '../../solver/problem/problem';
import { Segments } from '../layers/Segments';
import { useInk } from '../ui/ink';
import { editView, useView } from '../view/store';
import type { Camera } from '../view/view';
import { boxEdges } from './box-edges';
import { BoxLabels } from './BoxLabels';
import { framingCamera, lensFor, type Lens } from './camera';
import { Gizmo } from './Gizmo';
import { LayerCanvas, type SceneProps } from './LayerCanvas';
import { useMotion } from './motion';
import { PlaneHandles } from './PlaneHandles';

/** The controls move a camera of their own and report to the view, from which the real one is derived. */
function Orbit({ camera, lens }: { camera: Camera; lens: Lens }): undefined {
  const canvas = useThree((state) => state.gl.domElement);
  const [controls] = useState(() => Object.assign(new OrbitControls(lens.clone()), { zoomToCursor: true }));

  useEffect(() => {
    const report = (): void => {
      useMotion.setState({ isMoving: true });
      editView({
        camera: { position: controls.object.position.toArray(), target: controls.target.toArray() },
      });
    };
    const rest = (): void => useMotion.setState({ isMoving: false });
    controls.connect(canvas);
    controls.addEventListener('change', report);
    controls.addEventListener('end', rest);
    return () => {
      controls.removeEventListener('change', report);
      controls.removeEventListener('end', rest);
      controls.dispose();
      rest();
    };
  }, [controls, canvas]);

  useEffect(() => {
    controls.object = lens.clone();
    controls.target.set(...camera.target);
  }, [controls, camera, lens]);
}

/** A 3D run, with z up. */
export function SolidScene(props: SceneProps): ReactElement {
  const { domain, size } = props;
  const ink = useInk();
  const chosen = useView((view) => view.camera);
  const projection = useView((view) => view.projection);
  const camera = useMemo(() => chosen ?? framingCamera(domain, size), [chosen, domain, size]);
  const lens = useMemo(() => lensFor(camera, projection, domain, size), [camera, projection, domain, size]);
  const steered = useMemo(() => lensFor(camera, 'perspective', domain, size), [camera, domain, size]);
  // Edges that would cross in front of the scene are left out.
  const outline = boxEdges(domain, lens.position)
    .filter(({ facesSeen }) => facesSeen < 2)
    .flatMap(({ axis, pointAt }) =>
      [domain.min[axis], domain.max[axis]].map((end) => pointAt(end).toArray()),
    );
  const lookFrom = (from: Triple): void => editView({ camera: framingCamera(domain, size, from) });

  const axes = (
    <>
      <BoxLabels {...{ domain, lens, size }} />
      <PlaneHandles {...{ domain, lens, size }} />
      <Gizmo {...{ lens, size }} onChoose={lookFrom} />
    </>
  );
  return (
    <LayerCanvas {...props} camera={lens} axes={axes}>
      <Orbit camera={camera} lens={steered} />
      <Segments ends={outline} colour={ink.axis} />
    </LayerCanvas>
  );
}
