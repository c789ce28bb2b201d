import type { Physics } from '../problem/problem';
import type { Flow, FlowState } from '../reference';
import type { Field } from './field';
import { evaluateField } from './fields';
import { cellWidths, perLevel, type CellTree, type Grid } from './tree';

export interface Curve {
  x: Float64Array;
  values: Float32Array;
}

/** The cells of a 1D frame from left to right. */
export function cellProfile(tree: CellTree, field: Float32Array): Curve & { levels: Uint8Array } {
  const { level, index } = tree.mesh;
  const widths = perLevel(tree, cellWidths);
  const centres = Float64Array.from(
    index[0],
    (i, leaf) => tree.grid.min[0] + (i + 0.5) * widths[level[leaf]][0],
  );
  const order = Int32Array.from(level.keys()).sort((a, b) => centres[a] - centres[b]);
  return {
    x: Float64Array.from(order, (leaf) => centres[leaf]),
    values: Float32Array.from(order, (leaf) => field[leaf]),
    levels: Uint8Array.from(order, (leaf) => level[leaf]),
  };
}

const SAMPLES = 2000;

/** A field of a known solution along x, or undefined if the solution does not give its inputs. */
export function flowProfile(
  flow: Flow,
  { min, max }: Grid,
  field: Field,
  physics: Physics,
): Curve | undefined {
  const x = Float64Array.from(
    { length: SAMPLES },
    (_, i) => min[0] + ((i + 0.5) / SAMPLES) * (max[0] - min[0]),
  );
  const states = Array.from(x, (position): FlowState & Record<string, number> => {
    const state = flow(position, 0, 0);
    return { ...state, D: state.rho / Math.sqrt(1 - state.vx ** 2 - state.vy ** 2 - state.vz ** 2) };
  });
  if (field.differentiates || !field.inputs.every((name) => name in states[0])) return undefined;
  const columns = Object.fromEntries(field.inputs.map((name) => [name, states.map((state) => state[name])]));
  return { x, values: evaluateField(field, columns, physics) };
}
