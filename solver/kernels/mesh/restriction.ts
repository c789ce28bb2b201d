/** Takes means from a level to the next coarser one. */
import type { KernelArgs } from '../args';
import { DIMENSIONS } from '../core/constants';
import { ints, scalars } from '../core/lanes';
import type { Int, Ints, Scalars } from '../core/lanes';
import { VARIABLES } from '../physics/state';
import { MOST_CHILDREN } from '../scheme/nodes';
import { childOf, listChildTiles } from './lookup';
import { listCells } from './planning';
import { scratchList } from './scratch';
import { CELLS, fallbackFlagsOf, stateOf } from './tile';

/**
 * Averages `factor^DIMENSIONS` states into the first. It folds one axis at a time and pairs mirror images, so
 * that a mirrored flow rounds alike, and equal states give exactly that state.
 * @inline
 */
export function averageStates(factor: Int, states: Scalars): void {
  const last = (factor - 1) * VARIABLES;
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    for (let line = 0; line < factor ** (DIMENSIONS - 1 - axis); line++) {
      for (let v = 0; v < VARIABLES; v++) {
        const at = line * factor * VARIABLES + v;
        const outer = 0.5 * (states[at] + states[at + last]);
        const inner = 0.5 * (states[at + VARIABLES] + states[at + last - VARIABLES]);
        states[line * VARIABLES + v] = factor === 2 ? outer : outer + (inner - outer) * (1 - 2 / factor);
      }
    }
  }
}

/** @inline */
function restrictCell(args: KernelArgs, factor: Int, tile: Int, childTiles: Ints, cell: Int): void {
  const states = scalars(MOST_CHILDREN * VARIABLES);
  let flags = 0;
  for (let n = 0; n < factor ** DIMENSIONS; n++) {
    const child = childOf(factor, cell, n);
    flags |= fallbackFlagsOf(args.heap, childTiles[child.covering])[child.cell];
    const source = stateOf(args.heap, childTiles[child.covering]);
    for (let v = 0; v < VARIABLES; v++) states[n * VARIABLES + v] = source[v * CELLS + child.cell];
  }
  averageStates(factor, states);
  for (let v = 0; v < VARIABLES; v++) stateOf(args.heap, tile)[v * CELLS + cell] = states[v];
  fallbackFlagsOf(args.heap, tile)[cell] = flags;
}

/** Makes the mothers that have any of the given kinds the mean of their children. */
export function restrict(args: KernelArgs, tile: Int, wanted: Int): void {
  const mothers = scratchList(args);
  const count = listCells(args, tile, wanted, mothers);
  if (count === 0) return;
  const childTiles = ints(MOST_CHILDREN);
  listChildTiles(args, tile, childTiles);
  for (let n = 0; n < count; n++) {
    if (args.factor === 2) restrictCell(args, 2, tile, childTiles, mothers[n]);
    else if (args.factor === 3) restrictCell(args, 3, tile, childTiles, mothers[n]);
    else restrictCell(args, 4, tile, childTiles, mothers[n]);
  }
}
