import { recoverColumns } from '../backend/recover-columns';
import { cellValues } from './cells';
import { exactMeans } from './exact-means';
import { errorNorms } from './norms';
import { finalReference, type Overrides, type Solution } from './solve';

/** The paper's scheme for the Alfven wave, on a uniform square grid. */
export function alfvenSettings(order: number, cells: number): Overrides {
  return {
    'domain.cells': [cells, cells],
    'scheme.order': order,
    'scheme.flux': 'hll',
    'scheme.cfl': 0.8,
    'amr.levels': 0,
    'amr.factor': Math.max(2, order - 1),
    'amr.indicator': [],
    'amr.regions': [],
  };
}

/** The paper's measure: the L2 norm of the error in vy over the square, not divided by its area. */
export function alfvenError({ problem, leaves, primitive }: Solution): number {
  const exact = recoverColumns(problem, exactMeans(problem, leaves, finalReference(problem))).vy;
  return errorNorms(cellValues(problem, leaves, primitive.vy), (_, leaf) => exact[leaf]).l2;
}
