import { alfvenError, alfvenSettings } from '../alfven';
import type { Check } from '../check';
import { atMost, between, exactly } from '../measurement';
import { solveSmall } from '../solve';

/** The paper's 1000 cells are a 20 x 20 grid with half of it refined. */
const halfRefined = {
  'amr.levels': 1,
  'amr.regions': [{ min: [0.5 * Math.PI, 0], max: [1.5 * Math.PI, 2 * Math.PI], level: 1 }],
};

export const alfvenAmr: Check = {
  name: 'alfven-amr',
  title: "Alfvén wave: the paper's table of coarse, refined and fine grids",
  async *measure() {
    const coarse = alfvenError(solveSmall('alfven-wave', alfvenSettings(3, 20)));
    const refined = solveSmall('alfven-wave', { ...alfvenSettings(3, 20), ...halfRefined });
    const fine = alfvenError(solveSmall('alfven-wave', alfvenSettings(3, 40)));
    yield atMost('(a) uniform 20²: L2 error of vy', coarse, 8.7703e-2);
    yield atMost('(b) 20², half refined: L2 error of vy', alfvenError(refined), 3.8007e-2);
    yield atMost('(c) uniform 40²: L2 error of vy', fine, 1.3273e-2);
    yield between('(b) lies between (c) and (a)', alfvenError(refined), fine, coarse);
    yield exactly('(b) cells', refined.leaves.level.length, 1000);
  },
};
