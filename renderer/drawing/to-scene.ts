/** A view's layers and camera in the units of the scene. */
import { Matrix4, OrthographicCamera } from 'three';
import { pointToScene, toScene, type SceneUnits } from '../../solver/analysis/scene-units';
import { perAxis } from '../../solver/problem/geometry';
import type { Layer } from '../view/layer-settings';
import type { RenderCamera } from './camera';

export function layerToScene(units: SceneUnits, layer: Layer): Layer {
  if (layer.kind === 'clip-box') {
    const along = (axis: number): [number, number] => [
      toScene(units[axis], layer.bounds[axis][0]),
      toScene(units[axis], layer.bounds[axis][1]),
    ];
    return { ...layer, bounds: perAxis(along) };
  }
  return 'axis' in layer ? { ...layer, position: toScene(units[layer.axis], layer.position) } : layer;
}

/** The camera that sees the scene as another sees the run. That of a 2D run looks along z. */
export function cameraToScene(units: SceneUnits, physical: RenderCamera): RenderCamera {
  const [{ unit }, , { unit: depthUnit }] = units;
  const camera = physical.clone();
  camera.position.fromArray(pointToScene(units, physical.position.toArray()));
  camera.near /= depthUnit;
  camera.far /= depthUnit;
  // The matrix may have been cropped, so it is not made anew from the camera's settings.
  camera.projectionMatrix.multiply(new Matrix4().makeScale(unit, unit, depthUnit));
  if (camera instanceof OrthographicCamera)
    for (const side of ['left', 'right', 'top', 'bottom'] as const) camera[side] /= unit;
  else camera.projectionMatrix.multiplyScalar(1 / unit).elements[11] = -1;
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
  camera.updateMatrixWorld();
  return camera;
}
