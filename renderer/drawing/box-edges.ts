import { Vector3 } from 'three';
import { planeAxes, perAxis, type Axis } from '../../solver/problem/geometry';
import type { Domain } from '../../solver/problem/problem';

export interface BoxEdge {
  axis: Axis;
  pointAt(coordinate: number): Vector3;
  /** How many of its two faces the eye sees from outside: 0 at the back, 1 on the silhouette, 2 in front. */
  facesSeen: number;
}

export function boxEdges({ min, max }: Pick<Domain, 'min' | 'max'>, eye: Vector3): BoxEdge[] {
  return perAxis((axis) => {
    const [across, up] = planeAxes(axis);
    return [0, 1, 2, 3].map((place): BoxEdge => {
      const isUpper = (other: Axis): boolean => (place & (other === across ? 1 : 2)) !== 0;
      const sees = (other: Axis): boolean =>
        isUpper(other) ? eye.getComponent(other) > max[other] : eye.getComponent(other) < min[other];
      return {
        axis,
        pointAt: (coordinate) =>
          new Vector3(
            ...perAxis((other) => (other === axis ? coordinate : (isUpper(other) ? max : min)[other])),
          ),
        facesSeen: [across, up].filter(sees).length,
      };
    });
  }).flat();
}
