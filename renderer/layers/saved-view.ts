import { checkField } from '../../solver/analysis/expression';
import type { Problem } from '../../solver/problem/problem';
import { unfoldingFault } from '../../solver/problem/unfolding';
import { chartSuits } from '../view/chart-settings';
import type { Layer } from '../view/layer-settings';
import type { View } from '../view/view';
import { kindOf, suits } from './registry';
import { viewSchema } from './view-schema';

function fieldsIn(layer: Layer, field: string, { domain }: Problem): string[] {
  return kindOf(layer)
    .queries(layer, field, domain)
    .flatMap((query) => ('field' in query ? query.field : 'vector' in query ? `${query.vector}x` : []));
}

/** Why a view cannot show a problem, if it cannot. */
export function misfitOf(
  { colouring, layers, plots, charts, follow, mirror, repeat }: View,
  problem: Problem,
): string | undefined {
  const [layer, chart] = [
    layers.find(({ kind }) => !suits(kind, problem)),
    charts.find(({ kind }) => !chartSuits(kind, problem)),
  ];
  if (layer) return `This run can have no ${layer.kind} layer.`;
  if (chart) return `This run can have no ${chart.kind} chart.`;
  const fault = unfoldingFault(problem, { mirror, repeat });
  if (fault) return `${fault.key}: ${fault.cause}`;
  if (new Set(layers.map(({ id }) => id)).size < layers.length) return 'Two layers share an id.';
  if (new Set(charts.map(({ id }) => id)).size < charts.length) return 'Two charts share an id.';
  if ((problem.domain.dimensions === 1) !== plots.length > 0)
    return 'It is of a run with another number of dimensions.';
  const names = [
    ...[colouring, ...plots, ...charts].flatMap((part) => ('field' in part ? part.field : [])),
    ...layers.flatMap((layer) => fieldsIn(layer, colouring.field, problem)),
    ...(follow === null ? [] : ['tracer']),
  ];
  try {
    for (const name of new Set(names)) checkField(name, problem);
  } catch (error) {
    return (error as Error).message;
  }
  return undefined;
}

function checkedView(problem: Problem, saved: unknown): View {
  const version = (saved as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) throw new Error('It is from a newer release of Rapidity.');
  const { data: view, error } = viewSchema.safeParse(saved);
  if (!view) throw new Error(`Its ${error.issues[0].path.join('.') || 'content'} is not valid.`);
  const misfit = misfitOf(view, problem);
  if (misfit) throw new Error(misfit);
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
