// The package's export. Its types are in solver/api/public.d.ts.
import { bringSolverUpToDate } from './current.js';

if (!bringSolverUpToDate()) throw new Error("Rapidity's solver could not be built.");

export const { InputError, loadProblem, openRun, resumeRun, runProblem } = await import(
  new URL('../dist/solver/api.js', import.meta.url).href
);
