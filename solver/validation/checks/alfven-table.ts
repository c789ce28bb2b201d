import { alfvenError, alfvenSettings } from '../alfven';
import type { Check } from '../check';
import { atMost, exactly } from '../measurement';
import { fallbacks, solveLarge } from '../solve';

/** The paper's convergence table: by order and base cells a side, the error with two levels of refinement. */
const paperErrors: Record<number, Record<number, number>> = {
  3: { 25: 4.1159e-2, 30: 2.6681e-2, 35: 1.8184e-2, 40: 1.3008e-2, 45: 9.7234e-3, 50: 7.53e-3 },
  4: { 15: 6.7463e-3, 20: 2.1505e-3, 25: 7.6842e-4, 30: 3.1766e-4, 35: 1.5723e-4, 40: 8.5133e-5 },
};

/**
 * The paper does not say where it refined. Here half of the area is, as in its table of coarse, refined
 * and fine grids. Nested squares about the centre make the wave cross both level borders, corners included.
 */
const regions = [Math.SQRT1_2, 0.25].map((side, index) => {
  const [low, high] = [Math.PI * (1 - side), Math.PI * (1 + side)];
  return { min: [low, low], max: [high, high], level: index + 1 };
});

export const alfvenTable: Check = {
  name: 'alfven-table',
  title: "Alfvén wave: the paper's convergence table, with two levels",
  async *measure({ full, threads }) {
    let [fallenBack, unrefined] = [0, 0];
    for (const order of [3, 4]) {
      for (const [cells, paperError] of Object.entries(paperErrors[order]).slice(0, full ? undefined : 1)) {
        const settings = { ...alfvenSettings(order, Number(cells)), 'amr.levels': 2, 'amr.regions': regions };
        const solution = await solveLarge('alfven-wave', settings, threads);
        fallenBack += fallbacks(solution);
        if (new Set(solution.leaves.level).size < 3) unrefined++;
        const [name, error] = [`order ${order}, ${cells}² base cells`, alfvenError(solution)];
        yield atMost(`${name}: L2 error of vy`, error, paperError);
        // Order 3 takes its face values from five cells, so it must also match the paper's next order.
        const nextOrderError = paperErrors[order + 1]?.[Number(cells)];
        if (nextOrderError)
          yield atMost(`${name}: the same, beside the paper's order 4`, error, nextOrderError);
      }
    }
    yield exactly('runs without cells on all three levels', unrefined, 0);
    yield exactly('updates that fell back', fallenBack, 0);
  },
};
