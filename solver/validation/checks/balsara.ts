import { cellAt } from '../cells';
import type { Check } from '../check';
import { within } from '../measurement';
import { solveSmall, type Solution } from '../solve';

const variables = ['rho', 'total p', 'vx', 'vy', 'vz', 'By', 'Bz'];

/** A point inside each constant state at t = 0.55, then the variables: Giacomazzo and Rezzolla, J. Fluid Mech. 562 (2006) 223. */
const exactStates: [number, number[]][] = [
  [0.16, [2.447, 5.908, -0.1331, 0.2111, 0.1751, 0.2662, 0.5076]],
  [0.35, [2.05, 5.616, -0.04547, -0.1463, 0.2146, -1.175, 0.5852]],
  [0.6, [1.884, 5.616, -0.04543, -0.1462, 0.2149, -1.175, 0.585]],
  [0.713, [1.642, 5.488, -0.1129, -0.04606, 0.1601, -1.429, 0.732]],
  [0.8, [1.642, 5.488, -0.1155, -0.08536, 0.1027, -1.272, 0.9468]],
];

function stateAt({ problem, leaves, primitive }: Solution, position: number): number[] {
  const leaf = leaves.level.findIndex((_, each) => {
    const { x, dx } = cellAt(problem, leaves, each);
    return Math.abs(x - position) <= 0.500001 * dx;
  });
  const [rho, vx, vy, vz, p] = ['rho', 'vx', 'vy', 'vz', 'p'].map((name) => primitive[name][leaf]);
  const [Bx, By, Bz] = ['Bx', 'By', 'Bz'].map((name) => leaves.conserved[name][leaf]);
  // The square of the field in the frame of the gas: b^2 = B^2 / W^2 + (v . B)^2.
  const comoving =
    (Bx * Bx + By * By + Bz * Bz) * (1 - vx * vx - vy * vy - vz * vz) + (vx * Bx + vy * By + vz * Bz) ** 2;
  return [rho, p + comoving / 2, vx, vy, vz, By, Bz];
}

export const balsara: Check = {
  name: 'balsara-5',
  title: "Balsara 5: the constant states, to 1% of each variable's range",
  async *measure() {
    const solution = solveSmall('balsara-5');
    const undisturbed = [stateAt(solution, 0), stateAt(solution, 1)];
    const allStates = [...undisturbed, ...exactStates.map(([, state]) => state)];
    for (const [position, exact] of exactStates) {
      const measured = stateAt(solution, position);
      for (const [column, name] of variables.entries()) {
        const values = allStates.map((state) => state[column]);
        const range = Math.max(...values) - Math.min(...values);
        yield within(`${name} at x = ${position}`, measured[column], exact[column], 0.01 * range);
      }
    }
  },
};
