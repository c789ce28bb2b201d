import type { Check } from '../check';
import { above, atMost, below } from '../measurement';
import { diagonalAsymmetry, rasterise } from '../raster';
import { solveLarge } from '../solve';

export const riemann2d: Check = {
  name: 'riemann-2d',
  title: '2D Riemann problem: the jet along the diagonal',
  async *measure({ full, threads }) {
    const grid = { 'domain.cells': full ? [40, 40] : [20, 20], 'amr.levels': 2 };
    const { problem, leaves, primitive } = await solveLarge('riemann-2d', grid, threads);
    const [rho, vx, vy] = ['rho', 'vx', 'vy'].map((name) => rasterise(problem, leaves, primitive[name]));

    // The jet runs from the centre into the lower left quadrant, where the gas starts at rest.
    const jetSpeed = (i: number, j: number): number => -(vx[j][i] + vy[j][i]) * Math.SQRT1_2;
    const onDiagonal = Array.from({ length: rho.length / 2 }, (_, i) => jetSpeed(i, i));
    const fastest = Math.max(...onDiagonal);
    const [core, aside] = [onDiagonal.indexOf(fastest), Math.round(0.025 * rho.length)];
    const beside = Math.max(jetSpeed(core + aside, core - aside), jetSpeed(core - aside, core + aside));
    yield above('speed of the jet', fastest, 0.9);
    yield below('speed 0.07 to either side, over that', beside / fastest, 0.5);
    // Reconstruction takes x before y, so this symmetry holds only to truncation error.
    yield atMost('mean relative change of rho on swapping x and y', diagonalAsymmetry(rho), 0.01);
  },
};
