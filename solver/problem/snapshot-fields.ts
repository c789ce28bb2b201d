import { fieldsOf } from './fields';
import type { Problem } from './problem';

/** The fields of snapshots: those of `output.fields`, or else those that the run's first view shows. */
export function snapshotFieldsOf(problem: Problem): string[] {
  const { output, view, domain, physics } = problem;
  if (output.fields) return [...new Set(output.fields)];
  const known = fieldsOf(problem).map(({ name }) => name);
  const isMagnetised = physics.system === 'rmhd';
  const plotted = ['rho', 'p', 'vx', isMagnetised ? 'By' : 'lorentz'];
  const drawn = [
    domain.dimensions === 3 && view.surface,
    view.follow && 'tracer',
    ...(isMagnetised ? ['Bx', 'By', 'Bz'].slice(0, domain.dimensions) : []),
  ];
  const wanted = [
    known.find((name) => name === view.field) ?? 'rho',
    ...(domain.dimensions > 1 ? drawn : plotted),
  ];
  return known.filter((name) => wanted.includes(name));
}
