import {
  Box3,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Sphere,
  Spherical,
  Vector2,
  Vector3,
} from 'three';
import type { Domain, Triple } from '../../solver/problem/problem';
import { noUnfolding } from '../../solver/problem/unfolding';
import type { Size } from '../ui/use-size';
import { windowOf, type Bounds } from '../view/follow-window';
import type { Camera, View } from '../view/view';
import { COLOUR_BAR_ROOM } from './area';
import type { Tile } from './pane-context';

/** The room at the right is that of a colour bar, unless it is given. */
export interface PictureSize extends Size {
  barRoom?: number;
  /** The pixels kept free around the domain for labels. */
  margin?: number;
}

export type RenderCamera = PerspectiveCamera | OrthographicCamera;

const FIELD_OF_VIEW = 24;
/** Half the height of the picture, at unit distance. */
const SPREAD = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
const MARGIN = 52;
/** A view along z leans by this much, so that x is to the right and y up. */
const OFF_POLE = 1e-4;

export function boxOf({ min, max }: Bounds): Box3 {
  return new Box3(new Vector3(...min), new Vector3(...max));
}

/** Whether one period of the domain is much longer along x than it is wide. */
export function isChannel(domain: Bounds, repeat: View['repeat']): boolean {
  const { x, y, z } = boxOf(domain).getSize(new Vector3());
  return x / repeat.x > 1.5 * Math.max(y / repeat.y, z / repeat.z);
}

/** Where the camera is until it is moved. A channel is seen from its start, however often it is repeated. */
export function usualDirection(domain: Bounds, repeat: View['repeat'] = noUnfolding.repeat): Triple {
  return isChannel(domain, repeat) ? [-0.55, -1, 0.5] : [0.5, -1, 0.62];
}

/**
 * The camera for a picture. Its axis is shifted to the middle of the room left of the colour bar. Both
 * projections have the same scale at the target.
 */
export function renderCameraFor(
  { position, target }: Camera,
  projection: View['projection'],
  domain: Domain,
  { width, height, barRoom = COLOUR_BAR_ROOM }: PictureSize,
): RenderCamera {
  const { center, radius } = boxOf(domain).getBoundingSphere(new Sphere());
  const back = new Vector3(...position).sub(new Vector3(...target));
  const [half, aspect] = [SPREAD * back.length(), width / height];
  const isParallel = projection === 'orthographic';
  const renderCamera = isParallel
    ? new OrthographicCamera(-half * aspect, half * aspect, half, -half)
    : new PerspectiveCamera(FIELD_OF_VIEW, aspect);
  // From afar, what faces the eye's position is also what faces its parallel rays.
  if (isParallel) back.setLength(50 * radius);
  renderCamera.up.set(0, 0, 1);
  renderCamera.position.set(...target).add(back);
  renderCamera.lookAt(...target);
  const depth = center.sub(renderCamera.position).dot(back.normalize().negate());
  renderCamera.far = Math.max(0, depth) + 2 * radius;
  renderCamera.near = Math.max(renderCamera.far / 1000, depth - 2 * radius);
  renderCamera.setViewOffset(width, height, barRoom / 3, 0, width, height);
  renderCamera.updateMatrixWorld();
  return renderCamera;
}

/** The parallel camera that sees just a box, from its middle, with one axis to the right and another up. */
export function cameraFacing([across, up]: number[], bounds: Bounds): RenderCamera {
  const box = boxOf(bounds);
  const half = box.getSize(new Vector3()).divideScalar(2);
  const [x, y, z] = [across, up, 3 - across - up].map((axis) => half.getComponent(axis));
  const renderCamera = new OrthographicCamera(-x, x, y, -y, -z, z);
  const [right, top] = [across, up].map((axis) => new Vector3().setComponent(axis, 1));
  renderCamera.quaternion.setFromRotationMatrix(
    new Matrix4().makeBasis(right, top, right.clone().cross(top)),
  );
  box.getCenter(renderCamera.position);
  renderCamera.updateMatrixWorld();
  return renderCamera;
}

/** The camera that fills its picture with one tile of another's. */
export function cropped(renderCamera: RenderCamera, tile: Tile, whole: Size): RenderCamera {
  const part = renderCamera.clone();
  const crop = new Matrix4()
    .makeScale(whole.width / tile.width, whole.height / tile.height, 1)
    .setPosition(
      (whole.width - 2 * tile.x) / tile.width - 1,
      1 - (whole.height - 2 * tile.y) / tile.height,
      0,
    );
  part.projectionMatrixInverse.copy(part.projectionMatrix.premultiply(crop)).invert();
  return part;
}

export function pixelOf(point: Vector3, renderCamera: RenderCamera, { width, height }: Size): Vector2 {
  const { x, y } = point.clone().project(renderCamera);
  return new Vector2(((1 + x) * width) / 2, ((1 - y) * height) / 2);
}

/** A camera that looks from a direction, just far enough back to show every corner of the domain, or of a part. */
export function framingCamera(
  domain: Bounds,
  { width, height, barRoom = COLOUR_BAR_ROOM, margin = MARGIN }: PictureSize,
  from: Triple = usualDirection(domain),
): Camera {
  const centre = boxOf(domain).getCenter(new Vector3());
  const back = new Vector3(from[0], from[0] || from[1] ? from[1] : -OFF_POLE, from[2]).normalize();
  const right = new Vector3(0, 0, 1).cross(back).normalize();
  const up = back.clone().cross(right);
  const focalPixels = height / 2 / SPREAD;
  const isFaceOn = from.includes(0);
  const room = [(width - barRoom) / 2 - margin, height / 2 - margin * (isFaceOn ? 1.1 : 0.6)].map((pixels) =>
    Math.max(8, pixels),
  );

  const distances = Array.from({ length: 8 }, (_, corner) => {
    const offset = new Vector3(
      ...domain.min.map((low, axis) => ((corner >> axis) & 1 ? domain.max[axis] : low)),
    ).sub(centre);
    const reach = Math.max(Math.abs(offset.dot(right)) / room[0], Math.abs(offset.dot(up)) / room[1]);
    return offset.dot(back) + reach * focalPixels;
  });
  return {
    position: centre
      .clone()
      .addScaledVector(back, Math.max(...distances))
      .toArray(),
    target: centre.toArray(),
  };
}

/** The camera of a view, chosen or not. */
export function cameraOf(
  { camera, follow, repeat }: Pick<View, 'camera' | 'follow' | 'repeat'>,
  domain: Domain,
  size: PictureSize,
): Camera {
  const home = windowOf(domain, follow);
  return camera ?? framingCamera(home, size, usualDirection(home, repeat));
}

/** The camera after it has gone along x. */
export function shiftedAlongX({ position, target }: Camera, distance: number): Camera {
  const shifted = ([x, y, z]: Triple): Triple => [x + distance, y, z];
  return { position: shifted(position), target: shifted(target) };
}

/** The camera after it has gone right and up around its target by angles, and closer by a factor. */
export function orbited({ position, target }: Camera, [right, up]: number[], zoom: number): Camera {
  const { x, y, z } = new Vector3(...position).sub(new Vector3(...target));
  // Spherical coordinates have y as their pole.
  const { radius, phi, theta } = new Spherical().setFromCartesianCoords(y, z, x);
  const polar = Math.min(Math.PI - OFF_POLE, Math.max(OFF_POLE, phi - up));
  const back = new Vector3().setFromSphericalCoords(radius / zoom, polar, theta + right);
  return { position: [target[0] + back.z, target[1] + back.x, target[2] + back.y], target };
}

/** The camera after it has gone right and up by parts of the picture's height. */
export function panned({ position, target }: Camera, [right, up]: number[]): Camera {
  const back = new Vector3(...position).sub(new Vector3(...target));
  const across = new Vector3(0, 0, 1).cross(back).normalize();
  const upward = back.clone().cross(across).normalize();
  const shift = across
    .multiplyScalar(right)
    .addScaledVector(upward, up)
    .multiplyScalar(2 * SPREAD * back.length());
  const shifted = (point: Triple): Triple => new Vector3(...point).add(shift).toArray();
  return { position: shifted(position), target: shifted(target) };
}
