import { checkField } from '../../solver/analysis/expression';
import type { Problem } from '../../solver/problem/problem';
import { suits, type Layer } from './layer-settings';
import { useView, viewHistory } from './store';
import { viewSchema, type View } from './view';

function fieldsIn(layer: Layer): string[] {
  if (layer.kind === 'isosurface') return [layer.field];
  return 'vector' in layer ? [`${layer.vector}x`] : [];
}

function checkedView(problem: Problem, saved: unknown): View {
  const version = (saved as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) throw new Error('It is from a newer release of Rapidity.');
  const { data: view, error } = viewSchema.safeParse(saved);
  if (!view) throw new Error(`Its ${error.issues[0].path.join('.') || 'content'} is not valid.`);

  const { colouring, layers, plots } = view;
  const misfit = layers.find(({ kind }) => !suits(kind, problem));
  if (misfit) throw new Error(`This run can have no ${misfit.kind} layer.`);
  if (new Set(layers.map(({ id }) => id)).size < layers.length) throw new Error('Two layers share an id.');
  if ((problem.domain.dimensions === 1) !== plots.length > 0)
    throw new Error('It is of a run with another number of dimensions.');
  if (view.follow !== null) checkField('tracer', problem);
  for (const name of [colouring.field, ...plots.map(({ field }) => field), ...layers.flatMap(fieldsIn)])
    checkField(name, problem);
  return view;
}

/** A saved view with every later key filled in. It throws if the view cannot show this problem. */
export function restoreView(problem: Problem, saved: unknown): View {
  try {
    return checkedView(problem, saved);
  } catch (cause) {
    throw new Error(`The saved view cannot be used. ${(cause as Error).message}`, { cause });
  }
}

/** Shows a view with nothing to undo. */
export function openView(view: View): void {
  viewHistory.clear();
  useView.setState(view, true);
}
