import { cellValues } from '../cells';
import type { Check } from '../check';
import { atMost, below, reported, within } from '../measurement';
import { densityError } from '../norms';
import { finalReference, solveLarge, type Settings, type Solution } from '../solve';

const hll = { 'scheme.flux': 'hll', 'scheme.variables': 'conserved' };
const osher = { 'scheme.flux': 'osher', 'scheme.variables': 'characteristic' };

export const explosion: Check = {
  name: 'explosion',
  title: 'Spherical explosion: mean error of the density, against the radial solution',
  async *measure({ threads }) {
    const solve = (cells: number, levels: number, scheme: Settings): Promise<Solution> =>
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
    yield atMost('HLL, 32³ and one level', errorOf(refined), 4.5e-3);
    yield within("its error over the uniform run's", errorOf(refined) / errorOf(uniform), 1, 0.1);
    yield below(
      "its cells over the uniform run's",
      refined.leaves.level.length / uniform.leaves.level.length,
      0.5,
    );

    yield atMost('Osher, characteristic, 32³ and one level', errorOf(await solve(32, 1, osher)), 3.7e-3);
  },
};
