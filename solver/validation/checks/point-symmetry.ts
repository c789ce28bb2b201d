import type { Check } from '../check';
import { pointAsymmetry, onFinestGrid } from '../finest-grid';
import { atMost } from '../measurement';
import { solveLarge } from '../solve';

/** Room for rounding to grow ten thousand times, and far below the mark that a one-sided stencil or mesh would leave. */
const mostAsymmetry = 1e-10;

const shortGrids = {
  rotor: { 'amr.levels': 1 },
  'orszag-tang': { 'domain.cells': [50, 50], 'amr.levels': 1 },
};

const fullGrids = { rotor: {}, 'orszag-tang': { 'amr.levels': 1 } };

export const pointSymmetry: Check = {
  name: 'point-symmetry',
  title: 'Rotor and Orszag-Tang vortex: mean relative change under a half turn',
  async *measure({ full, threads }) {
    for (const [name, grid] of Object.entries(full ? fullGrids : shortGrids)) {
      const { problem, leaves, primitive } = await solveLarge(name, grid, threads);
      for (const field of ['rho', 'p']) {
        yield atMost(
          `${name}: ${field}`,
          pointAsymmetry(onFinestGrid(problem, leaves, primitive[field])),
          mostAsymmetry,
        );
      }
    }
  },
};
