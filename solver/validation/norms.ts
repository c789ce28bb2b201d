import type { Flow } from '../reference';
import type { Cell } from './cells';

export interface Norms {
  /** The volume mean of the error's size. */
  mean: number;
  /** The root of the volume mean of its square. */
  rms: number;
  /** The root of the volume integral of its square. */
  l2: number;
}

export function errorNorms(
  values: Iterable<[Cell, number]>,
  exact: (cell: Cell, leaf: number) => number,
): Norms {
  let [leaf, volume, sizes, squares] = [0, 0, 0, 0];
  for (const [cell, value] of values) {
    const weight = cell.dx * cell.dy * cell.dz;
    const error = value - exact(cell, leaf++);
    volume += weight;
    sizes += weight * Math.abs(error);
    squares += weight * error * error;
  }
  return { mean: sizes / volume, rms: Math.sqrt(squares / volume), l2: Math.sqrt(squares) };
}

/** Cell densities against the exact density at each centre: the measure for flows with jumps. */
export function densityError(densities: Iterable<[Cell, number]>, exact: Flow): Norms {
  return errorNorms(densities, ({ x, y, z }) => exact(x, y, z).rho);
}

/** From the errors on a grid and on one twice as fine. */
export function convergenceOrder(coarseError: number, fineError: number): number {
  return Math.log2(coarseError / fineError);
}

/** The least measured order that counts as each design order. */
export const leastOrder: Record<number, number> = { 2: 1.8, 3: 2.8, 4: 3.8, 5: 4.7 };
