import { heat } from '../../reference/gas';
import type { Check } from '../check';
import { diagonalAsymmetry, onFinestGrid } from '../finest-grid';
import { above, atMost, below, between, within } from '../measurement';
import { solveLarge } from '../solve';

/** The x at which the jet's speed falls to 0.5 in Athena++ (HLLC, 320², with PLM and with PPM). */
const peerHead = -0.222;

export const riemann2d: Check = {
  name: 'riemann-2d',
  title: '2D Riemann problem: the jet along the diagonal',
  async *measure({ full, threads }) {
    const settings = { 'domain.cells': full ? [40, 40] : [20, 20], 'amr.levels': 2, 'scheme.flux': 'hll' };
    const { problem, leaves, primitive } = await solveLarge('riemann-2d', settings, threads);
    const [rho, vx, vy, p] = ['rho', 'vx', 'vy', 'p'].map((name) =>
      onFinestGrid(problem, leaves, primitive[name]),
    );

    // The jet runs from the centre into the lower left quadrant, where the gas starts at rest.
    const jetSpeed = (i: number, j: number): number => -(vx[j][i] + vy[j][i]) * Math.SQRT1_2;
    const onDiagonal = Array.from({ length: rho.length / 2 }, (_, i) => jetSpeed(i, i));
    const fastest = Math.max(...onDiagonal);
    const [core, aside] = [onDiagonal.indexOf(fastest), Math.round(0.025 * rho.length)];
    const beside = Math.max(jetSpeed(core + aside, core - aside), jetSpeed(core - aside, core + aside));
    // The jet is the gas of the streams, shocked and then expanded, which turns its heat into speed.
    yield above('speed of the jet', fastest, problem.parameters.speed);
    // The gas beside it is nearly at rest or flows back: Athena++ gives -0.17 with PLM and 0.11 with PPM.
    yield below('speed 0.07 to either side, over that', beside / fastest, 0.15);

    // The top speed does not converge, but these do bound it. The upper left corner holds undisturbed stream.
    const { gamma } = problem.physics;
    const overStream = (value: (i: number, j: number) => number): number =>
      value(core, core) / value(0, rho.length - 1);
    const bernoulli = (i: number, j: number): number =>
      (1 + heat(gamma, rho[j][i], p[j][i])) / Math.sqrt(1 - vx[j][i] ** 2 - vy[j][i] ** 2);
    const entropy = (i: number, j: number): number => p[j][i] / rho[j][i] ** gamma;
    // Steady flow keeps hW. Here the pressure changes in time, and in Athena++ that adds up to a third.
    yield between("its hW over the streams'", overStream(bernoulli), 1, 1.35);
    // Shocks only add entropy. A jet that had lost some would owe its speed to an error.
    yield above("its p / rho^gamma over the streams'", overStream(entropy), 1);

    const head = -1 + (onDiagonal.findIndex((speed) => speed > 0.5) + 0.5) / onDiagonal.length;
    yield within('x of its head', head, peerHead, 0.1 * Math.abs(peerHead));
    // Reconstruction takes x before y, so this symmetry holds only to truncation error.
    yield atMost('mean relative change of rho on swapping x and y', diagonalAsymmetry(rho), 0.01);
  },
};
