// The mixing width of the Richtmyer-Meshkov instability against the shock's Lorentz factor.
// Usage: node sweep.js FOLDER [CELLS_ACROSS]
import { join } from 'node:path';
import { loadProblem, openRun, runProblem } from 'rapidity';

const [folder = 'sweep', across = '32'] = process.argv.slice(2);
const stop = new AbortController();
process.once('SIGINT', () => stop.abort());

console.log('shock_lorentz,mixing_width,largest_density');
for (const lorentz of [1.1, 2, 5]) {
  const problem = loadProblem('richtmyer-meshkov', {
    set: {
      'parameters.shock_lorentz': lorentz,
      'domain.max': [20, 2.5],
      'domain.cells': [8 * Number(across), Number(across)],
      'amr.levels': 0,
      'time.end': 12,
      'output.frames': 2,
    },
  });
  const directory = join(folder, `lorentz-${lorentz}`);
  const { outcome } = await runProblem(problem, directory, {
    signal: stop.signal,
    onProgress: ({ time }) => process.stderr.write(`${directory}: t = ${time.toFixed(1)}\r`),
  });
  if (outcome === 'stopped') break;

  const run = openRun(directory);
  const { values } = await run.frame('last').slice('rho');
  console.log([lorentz, run.history().mixing_width.at(-1), values.reduce((a, b) => Math.max(a, b))].join());
}
