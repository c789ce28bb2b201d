import type { Triple } from '../../solver/problem/problem';
import type { ColourMapName } from '../colour/maps';
import type { Layer } from '../layers/registry';

/** Everything that decides the picture of a run, as plain JSON. */
export interface View {
  version: 1;
  /** A frame's index, or whichever is newest. */
  frame: number | 'latest';
  colouring: Colouring;
  layers: Layer[];
  /** The 3D camera. Null frames the whole domain. */
  camera: Camera | null;
  /** The part of a 1D or 2D domain in sight. */
  focus: Focus;
  /** The panels of a 1D run. */
  plots: Plot[];
}

export type ScaleKind = 'linear' | 'log';

export interface Colouring {
  field: string;
  scale: ScaleKind;
  map: ColourMapName;
  /** A limit of null follows each frame's own range. */
  min: number | null;
  max: number | null;
}

export interface Camera {
  position: Triple;
  target: Triple;
}

export interface Focus {
  /** As fractions of the domain. */
  centre: [number, number];
  zoom: number;
}

export interface Plot {
  field: string;
  scale: ScaleKind;
}

export const wholeDomain: Focus = { centre: [0.5, 0.5], zoom: 1 };
