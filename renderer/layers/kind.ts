import type { ComponentType } from 'react';
import type { Query } from '../../solver/analysis/queries';
import type { Grid } from '../../solver/analysis/tree';
import type { Problem } from '../../solver/problem/problem';

export interface LayerBase<Kind extends string> {
  kind: Kind;
  id: string;
  visible: boolean;
}

export interface ControlsProps<Layer> {
  layer: Layer;
  problem: Problem;
  edit(change: Partial<Layer>): void;
}

export interface DrawingProps<Layer> {
  layer: Layer;
  grid: Grid;
}

/** All there is to one kind of layer. `field` is the field that the view is coloured by. */
export interface LayerKind<Layer> {
  label: string;
  /** The key that the picture needs while such a layer is visible. */
  legend?: 'colour bar' | 'levels';
  create(problem: Problem, field: string): Layer;
  /** At most one of each kind. The drawing gets the answers from `useAnswer(layer.id, kind)`. */
  queries(layer: Layer, field: string): Query[];
  Controls: ComponentType<ControlsProps<Layer>>;
  Drawing: ComponentType<DrawingProps<Layer>>;
}

export function newLayer<Kind extends string>(kind: Kind): LayerBase<Kind> {
  return { kind, id: crypto.randomUUID(), visible: true };
}
