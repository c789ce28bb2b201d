import type { Problem } from '../problem/problem';
import { conservedNames, primitiveNames } from '../problem/variables';
import { eosOf } from './kernel-args';
import { loadKernels } from './load-kernels';
import { variantOf } from './variant-of';

/** The primitive variables of columns of conserved ones, in double precision. */
export function recoverColumns(
  problem: Problem,
  conserved: Record<string, Float64Array>,
): Record<string, Float64Array> {
  const { putPrimitives } = loadKernels(variantOf(problem));
  const eos = eosOf(problem);
  const columns = conservedNames(problem).map((name) => conserved[name]);
  const names = primitiveNames(problem);
  const count = columns[0].length;
  const values = new Float64Array(names.length * count);
  const state = columns.map(() => NaN);
  for (let cell = 0; cell < count; cell++) {
    for (let v = 0; v < columns.length; v++) state[v] = columns[v][cell];
    putPrimitives(eos, state, values, cell, count);
  }
  return Object.fromEntries(names.map((name, i) => [name, values.subarray(i * count, (i + 1) * count)]));
}
