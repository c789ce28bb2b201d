import type { Problem } from './problem';

/** The constant that is 1 for the Taub-Mathews gas. No expression can spell it. */
export const IS_TAUB = 'is Taub-Mathews';

/** The named numbers that a problem gives its expressions. */
export function constantsOfProblem({ parameters, physics }: Problem): Record<string, number> {
  return { ...parameters, gamma: physics.gamma, [IS_TAUB]: Number(physics.eos === 'taub-mathews') };
}
