import type { Check } from '../check';
import { onFinestGrid, totalVariation } from '../finest-grid';
import { above, between, within } from '../measurement';
import { solveLarge } from '../solve';

/** Athena++ (HLLC, PLM) on 160 x 320 cells, which are coarser than ours and so damp the growth more. */
const peer = { growth: 5.5, time: 2.55 };

/** The vortices saturate. This much growth would be an RMS vy of a third of the shear speed. */
const mostGrowth = 7.5;

export const kelvinHelmholtz: Check = {
  name: 'kelvin-helmholtz',
  title: 'Kelvin-Helmholtz: growth, turnover and the structure that each flux resolves',
  async *measure({ full, threads }) {
    const grid = { 'amr.levels': full ? 2 : 1, 'scheme.cfl': 0.8 };
    const growth: Record<string, number> = {};
    const variation: Record<string, number> = {};
    for (const flux of ['osher', 'hll']) {
      const { problem, leaves, primitive, history } = await solveLarge(
        'kelvin-helmholtz',
        { ...grid, 'scheme.flux': flux },
        threads,
      );
      const peak = Math.max(...history.vy_l2);
      growth[flux] = peak / history.vy_l2[0];
      yield between(`${flux}: peak L2 norm of vy over its first`, growth[flux], peer.growth, mostGrowth);
      // HLL delays it, as in the paper. A norm that still grows has its peak at the end, t = 3.
      const time = history.time[history.vy_l2.indexOf(peak)];
      yield between(`${flux}: time of the peak`, time, peer.time - 0.15, peer.time + 0.35);
      variation[flux] = totalVariation(onFinestGrid(problem, leaves, primitive.rho));
    }
    // The large vortex is resolved with either flux. Only Osher's keeps the small ones, which lengthen the interface.
    yield within('peak, Osher over HLL', growth.osher / growth.hll, 1, 0.05);
    yield above('total variation of the density, Osher over HLL', variation.osher / variation.hll, 1.05);
  },
};
