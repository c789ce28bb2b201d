import type { Check } from '../check';
import { mostCrossings, onFinestGrid } from '../finest-grid';
import { valueAtTime } from '../history';
import { atLeast, atMost, exactly, within, type Measurement } from '../measurement';
import { solveLarge, type Overrides, type Solution } from '../solve';

/**
 * The time and the mixing width from Athena++ (HLLC, PLM, 64 cells a wavelength) at Ws = 1.1. Last is the share by
 * which that width changes at half the resolution, which is how well it is known.
 */
const mixingWidths = [
  [0, 0.102, 0.03],
  [15, 0.166, 0.03],
  [30, 0.297, 0.03],
  [45, 0.382, 0.03],
  [90, 0.506, 0.07],
];

/** The limiter lets a cell leave [0, 1] by 1e-9, and that may happen a few times over. */
const mostOvershoot = 1e-8;

/** One of the two wavelengths of the paper's box, on the paper's base grid. */
function strip(length: number): Overrides {
  return { 'domain.max': [length, 2.5], 'domain.cells': [6 * length, 15] };
}

/** A mushroom's cap overhangs its stem, so some line along x meets the interface three times or more. */
function interfaceCrossings({ problem, leaves, primitive }: Solution): number {
  return mostCrossings(onFinestGrid(problem, leaves, primitive.tracer), 0.5);
}

function tracerBounds(label: string, { history }: Solution): Measurement[] {
  const under = history.tracer_min.reduce((most, value) => Math.max(most, -value), 0);
  const over = history.tracer_max.reduce((most, value) => Math.max(most, value - 1), 0);
  return [
    atMost(`${label}: tracer below 0 by`, under, mostOvershoot),
    atMost(`${label}: tracer above 1 by`, over, mostOvershoot),
  ];
}

export const richtmyerMeshkov: Check = {
  name: 'richtmyer-meshkov',
  title: 'Richtmyer-Meshkov: mushrooms behind a slow shock, none behind a fast one',
  async *measure({ full, threads }) {
    const solve = (lorentz: number, settings: Overrides): Promise<Solution> =>
      solveLarge('richtmyer-meshkov', { 'parameters.shock_lorentz': lorentz, ...settings }, threads);

    const slow = await solve(1.1, strip(full ? 100 : 25));
    for (const [time, width, share] of mixingWidths) {
      const measured = valueAtTime(slow.history, 'mixing_width', time);
      yield within(`Ws = 1.1: mixing width at t = ${time}`, measured, width, share * width);
    }
    yield atLeast('Ws = 1.1: crossings of the interface along x', interfaceCrossings(slow), 3);
    yield* tracerBounds('Ws = 1.1', slow);

    const fast = await solve(10, { ...strip(100), ...(!full && { 'amr.levels': 1 }) });
    yield exactly('Ws = 10: time reached', fast.tally.time, 90);
    // The interface only slows the shocked gas. Faster gas is the streaking of an unstable shock front.
    const inflow = fast.history.max_lorentz[0];
    const fastest = valueAtTime(fast.history, 'max_lorentz', 90);
    yield within('Ws = 10: largest Lorentz factor at the end', fastest, inflow, 0.01 * inflow);
    yield exactly('Ws = 10: crossings of the interface along x', interfaceCrossings(fast), 1);
    yield* tracerBounds('Ws = 10', fast);
  },
};
