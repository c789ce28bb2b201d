import { alfvenError, alfvenSettings } from '../alfven';
import type { Check } from '../check';
import { atLeast, exactly, reported } from '../measurement';
import { convergenceOrder, leastOrder } from '../norms';
import { fallbacks, solveSmall } from '../solve';

export const alfvenOrder: Check = {
  name: 'alfven-order',
  title: 'Alfvén wave: order of convergence on uniform grids',
  async *measure({ full }) {
    let fallenBack = 0;
    for (const predictor of full ? ['fast', 'full'] : ['fast']) {
      const grids = full && predictor === 'fast' ? [20, 40, 80] : [20, 40];
      for (const order of [3, 4, 5]) {
        const label = `order ${order}, ${predictor} predictor`;
        const solutions = grids.map((cells) =>
          solveSmall('alfven-wave', { ...alfvenSettings(order, cells), 'scheme.predictor': predictor }),
        );
        const errors = solutions.map(alfvenError);
        for (const [row, cells] of grids.entries()) {
          fallenBack += fallbacks(solutions[row]);
          yield reported(`${label}, ${cells}² cells: L2 error of vy`, errors[row]);
          if (row === 0) continue;
          const measured = convergenceOrder(errors[row - 1], errors[row]);
          yield atLeast(`${label}, ${grids[row - 1]}² to ${cells}²: order`, measured, leastOrder[order]);
        }
      }
    }
    yield exactly('updates that fell back', fallenBack, 0);
  },
};
