import { basename } from 'node:path';
import { InputError } from '../errors';
import type { Variant } from '../kernel/variant';
import { together, type Ranks } from '../ranks/ranks';
import type { Backend } from '../run/messages';
import { compileNow, isBuilt } from './compile';
import { chooseInstructionSet, kernelRecipe } from './recipes';

/**
 * The path of the addon for a variant, built now if need be, or nothing for the `js` backend. That is the
 * fallback only where the user named no backend.
 */
export function findAddon(
  variant: Variant,
  asked: Backend | undefined,
  notify: (text: string) => void,
): string | undefined {
  if (asked === 'js') return undefined;
  try {
    const recipe = kernelRecipe(variant, chooseInstructionSet());
    if (!isBuilt(recipe)) notify(`Compiling the ${recipe.name} kernels. This happens once.`);
    return compileNow(recipe);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = `The native kernels cannot be built: ${(error as Error).message}.`;
    if (asked === 'native') throw new Error(reason, { cause: error });
    notify(`${reason} Using the much slower js backend; install g++ or clang++ for full speed.`);
    return undefined;
  }
}

/**
 * Rank 0 looks first, so that the others find the addon built. All must have the same one: the two sides of a
 * face have to round its flux alike.
 */
export function agreeOnAddon(ranks: Ranks, find: () => string | undefined): string | undefined {
  const first = together(ranks, () => (ranks.rank === 0 ? find() : undefined));
  const addon = together(ranks, () => (ranks.rank === 0 ? first : find()));
  const kinds = new Set(ranks.gather(addon === undefined ? 'js' : basename(addon)));
  return together(ranks, () => {
    if (kinds.size === 1) return addon;
    throw new InputError(
      `The ranks have different kernels: ${[...kinds].join(', ')}. Set RAPIDITY_ISA to an instruction set that all run.`,
    );
  });
}
