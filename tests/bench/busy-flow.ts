import { packagePath } from '../../solver/base/paths';
import type { Overrides } from '../../solver/validation/solve';
import type { Job } from './rapidity';

export function busyFlow(cells: number, end: number, settings: Overrides = {}): Job {
  return {
    problem: packagePath('tests', 'bench', 'busy-flow.toml'),
    settings: { 'domain.cells': [cells, cells, cells], 'time.end': end, ...settings },
  };
}

export const magnetised = { 'physics.system': 'rmhd', 'initial.Bx': 'sqrt(1/2)', 'initial.By': 'sqrt(1/2)' };
