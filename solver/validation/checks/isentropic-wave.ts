import { cellValues } from '../cells';
import type { Check } from '../check';
import { exactMeans } from '../exact-means';
import { atLeast, exactly, reported } from '../measurement';
import { convergenceOrder, errorNorms, leastOrder } from '../norms';
import { fallbacks, finalReference, solveSmall, type Solution } from '../solve';

function massError({ problem, leaves }: Solution): number {
  const exact = exactMeans(problem, leaves, finalReference(problem)).D;
  return errorNorms(cellValues(problem, leaves, leaves.conserved.D), (_, leaf) => exact[leaf]).mean;
}

export const isentropicWave: Check = {
  name: 'isentropic-wave',
  title: 'Isentropic wave: order of convergence',
  async *measure({ full }) {
    // The front is close to breaking at the end, so the error settles to its order only on fine grids.
    const grids = full ? [3200, 6400] : [1600, 3200];
    let fallenBack = 0;
    for (const order of [2, 3, 4, 5]) {
      const [coarse, fine] = grids.map((cells) =>
        solveSmall('isentropic-wave', {
          'domain.cells': [cells],
          'scheme.order': order,
          'amr.levels': 0,
          'amr.factor': 4,
        }),
      );
      fallenBack += fallbacks(coarse) + fallbacks(fine);
      const fineError = massError(fine);
      const measured = convergenceOrder(massError(coarse), fineError);
      yield reported(`order ${order}, ${grids[1]} cells: mean error of D`, fineError);
      yield atLeast(`order ${order}, ${grids.join(' to ')} cells: order`, measured, leastOrder[order]);
    }
    yield exactly('updates that fell back', fallenBack, 0);
  },
};
