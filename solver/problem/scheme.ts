/** What the settings of the scheme that may be `auto` come to. */
import { RIEMANN_SOLVERS, type RiemannSolver } from '../kernels/riemann/solvers';
import type { Problem, Scheme } from './problem';

type Choices = Pick<Problem, 'scheme' | 'physics'>;

/** The one order that has a reconstruction in primitive variables. */
export const PRIMITIVE_ORDER = 3;

/** `entropy` is the conserved variables with the entropy wave set apart, which only `auto` takes. */
export type Variables = Exclude<Scheme['variables'], 'auto'> | 'entropy';

/** Each of the three that `auto` takes keeps the pressure and velocity of a moving contact. */
export function variablesOf({ scheme, physics }: Choices): Variables {
  if (scheme.variables !== 'auto') return scheme.variables;
  if (scheme.order === PRIMITIVE_ORDER) return 'primitive';
  return physics.system === 'rhd' ? 'characteristic' : 'entropy';
}

const AUTO_FLUX = { rhd: 'hllc', rmhd: 'hlld' };

export function riemannSolverOf({ scheme, physics }: Choices): RiemannSolver {
  const wanted = scheme.flux === 'auto' ? AUTO_FLUX[physics.system] : scheme.flux;
  const solver = RIEMANN_SOLVERS.find(({ name }) => name === wanted);
  if (!solver) throw new Error(`There is no flux called ${wanted}.`);
  return solver;
}

/**
 * HLL spreads a contact at the speed of sound, in proportion to the jump on each face. A sharpened profile can
 * reverse that jump, and then grows without bound. So only the fluxes that resolve contacts sharpen them.
 */
export function sharpeningOf(problem: Choices): number {
  const isSharpened = variablesOf(problem) === 'primitive' && riemannSolverOf(problem).resolvesContacts;
  return isSharpened ? problem.scheme.sharpening : 0;
}

export function describeScheme(problem: Choices): string {
  const { order, cfl } = problem.scheme;
  const sharpening = sharpeningOf(problem);
  return [
    `order ${order}`,
    riemannSolverOf(problem).name,
    `${variablesOf(problem)} variables`,
    ...(sharpening > 0 ? [`sharpening ${sharpening}`] : []),
    `cfl ${cfl}`,
  ].join(', ');
}
