import { expect, test } from 'vitest';
import { Mesh } from '../../solver/engine/mesh/mesh';
import { engineOf } from '../../solver/engine/passes';
import { Simulation } from '../../solver/engine/simulation';
import { KernelContext } from '../../solver/engine/tasks/kernel-context';
import { serialExecutor } from '../../solver/engine/tasks/tile-executor';
import { parseProblem } from '../../solver/problem/read';
import { problemText } from './flows';

test.each([
  [3, 'auto'],
  [4, 'auto'],
  [3, 'conserved'],
])(
  'beside streams at 0.999 at a right angle, no face state is faster than light: order %i, %s',
  (order, variables) => {
    // One tile, so that the thread's scratch memory holds every face state of a step.
    const cells = 40;
    const { problem } = parseProblem(
      problemText({
        domain: { min: [0], max: [1], cells: [cells] },
        scheme: { order, variables },
        time: { end: 0.4 },
        initial: { rho: 1, p: 1, vx: 'x < 0.5 ? 0.999 : 0', vy: 'x < 0.5 ? 0 : 0.999' },
      }),
    );
    const mesh = new Mesh(problem, undefined);
    const context = new KernelContext(mesh.admitThread());
    const simulation = new Simulation(engineOf(mesh, context, serialExecutor(context)), 0.4);
    const { scratchTraces, TRACE_PITCH } = context.kernels.scratch;
    const traces = scratchTraces(context.args);
    while (simulation.tally.time < 0.4) {
      simulation.step(0.4);
      for (let n = 0; n < 2 * cells; n++) {
        const at = (n % 2) * context.kernels.TRACE_VALUES * TRACE_PITCH + (n >> 1);
        const [D, Sx, Sy, Sz, U] = [0, 1, 2, 3, 4].map((v) => traces[at + v * TRACE_PITCH]);
        expect(D).toBeGreaterThan(0);
        expect(U).toBeGreaterThan(Math.hypot(D, Sx, Sy, Sz));
      }
      simulation.settle();
    }
  },
);
