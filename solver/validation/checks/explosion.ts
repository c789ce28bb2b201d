import { cellValues } from '../cells';
import type { Check } from '../check';
import { atMost, below, reported, within } from '../measurement';
import { densityError } from '../norms';
import { finalReference, solveLarge, type Overrides, type Solution } from '../solve';

const hll = { 'scheme.flux': 'hll', 'scheme.variables': 'conserved' };
const osher = { 'scheme.flux': 'osher', 'scheme.variables': 'characteristic' };

/** Athena++ (HLLC, PLM) on a uniform 64³ grid. Third order must beat it, or with HLL's wider contact come close. */
const secondOrderError = 3.48e-3;

export const explosion: Check = {
  name: 'explosion',
  title: 'Spherical explosion: mean error of the density, against the radial solution',
  async *measure({ threads }) {
    const solve = (cells: number, levels: number, scheme: Overrides): Promise<Solution> =>
      solveLarge(
        'explosion-3d',
        { 'domain.cells': [cells, cells, cells], 'amr.levels': levels, ...scheme },
        threads,
      );

    const uniform = await solve(64, 0, hll);
    const exact = finalReference(uniform.problem);
    const errorOf = ({ problem, leaves, primitive }: Solution): number =>
      densityError(cellValues(problem, leaves, primitive.rho), exact).mean;
    yield reported('HLL, uniform 64³', errorOf(uniform));

    const refined = await solve(32, 1, hll);
    yield atMost('HLL, 32³ and one level', errorOf(refined), 1.1 * secondOrderError);
    // Every wave lies on the fine level, in a shell that fills about a quarter of the cube.
    yield within("its error over the uniform run's", errorOf(refined) / errorOf(uniform), 1, 0.01);
    yield below(
      "its cells over the uniform run's",
      refined.leaves.level.length / uniform.leaves.level.length,
      0.4,
    );

    yield atMost(
      'Osher, characteristic, 32³ and one level',
      errorOf(await solve(32, 1, osher)),
      secondOrderError,
    );
  },
};
