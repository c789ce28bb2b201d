import type { Physics, Triple } from './problem';

/** Columns of a frame by name: the primitive and conserved variables, `level` and `fallback`. */
export type Columns = Record<string, ArrayLike<number>>;

/** Something that can be shown. A run offers the fields whose inputs it has. */
export interface Field {
  name: string;
  /** What follows an underscore is a subscript. */
  symbol: string;
  label: string;
  inputs: string[];
  /** Whether zero is a natural middle, as for a component of a vector. */
  signed?: boolean;
  /** Whether the formula takes gradients, for which it needs the mesh. */
  differentiates?: boolean;
  formula(
    columns: Columns,
    physics: Physics,
    gradient: (input: string) => Triple<ArrayLike<number>>,
  ): (cell: number) => number;
}
