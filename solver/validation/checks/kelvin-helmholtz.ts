import type { Check } from '../check';
import { above, between } from '../measurement';
import { rasterise, totalVariation } from '../raster';
import { solveLarge } from '../solve';

export const kelvinHelmholtz: Check = {
  name: 'kelvin-helmholtz',
  title: 'Kelvin-Helmholtz: growth, turnover and the structure that each flux resolves',
  async *measure({ full, threads }) {
    const grid = { 'amr.levels': full ? 2 : 1, 'scheme.cfl': 0.8 };
    const variation: Record<string, number> = {};
    for (const flux of ['osher', 'hll']) {
      const { problem, leaves, primitive, history } = await solveLarge(
        'kelvin-helmholtz',
        { ...grid, 'scheme.flux': flux },
        threads,
      );
      const peak = Math.max(...history.vy_l2);
      yield above(`${flux}: peak L2 norm of vy over its first`, peak / history.vy_l2[0], 1);
      // A norm that still grows has its peak at the end, t = 3, which the bound leaves out.
      yield between(`${flux}: time of the peak`, history.time[history.vy_l2.indexOf(peak)], 2, 3);
      variation[flux] = totalVariation(rasterise(problem, leaves, primitive.rho));
    }
    yield above('total variation of the density, Osher over HLL', variation.osher / variation.hll, 1);
  },
};
