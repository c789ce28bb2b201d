import type { Run } from '../../../electron/contract';
import { checkField } from '../../../solver/analysis/expression';
import { captionOf } from '../../../solver/analysis/fields';
import { InputError } from '../../../solver/base/errors';
import type { Problem } from '../../../solver/problem/problem';
import { unfoldingFault } from '../../../solver/problem/unfolding';
import { defaultMap } from '../../colour/maps';
import { frameOf } from '../../data/frames';
import { unfoldedBeside, unfoldedRun, unfoldingBeside, type ShownRun } from '../../data/shown-run';
import { defaultView } from '../../layers/default-view';
import { kindOf, suits } from '../../layers/registry';
import { restoreView } from '../../layers/saved-view';
import { chartOfPlot, chartSuits, type Chart } from '../../view/chart-settings';
import type { Layer, LayerOf } from '../../view/layer-settings';
import { middlePlane } from '../../view/placement';
import type { Colouring, View } from '../../view/view';
import type { Figure, Panel } from './figure';

/** A panel with all that it leaves to the figure filled in. */
export interface ResolvedPanel {
  panel: Panel;
  /** Unfolded as the view asks. Only a plot has more than one. */
  runs: ShownRun[];
  view: View;
  time: number;
  kind: '2d' | '3d' | 'plot';
  isColoured: boolean;
  /** What a plot shows. */
  chart?: Chart;
}

/** The layers that make a flat picture: those on the plane of the first slice, or that plane's mesh alone. */
function layers2D({ layers }: View, { domain }: Problem, shows: Panel['shows']): Layer[] {
  const visible = layers.filter(({ visible }) => visible);
  const found = visible.find((layer) => layer.kind === 'slice');
  const { axis, position } = found ?? middlePlane(domain, 2);
  const plane = { visible: true, axis, position, tilt: [0, 0] as [number, number] };
  if (shows === 'mesh') return [{ ...plane, id: 'mesh', kind: 'mesh', solidFrom: null, opacity: 1 }];
  if (domain.dimensions === 2) return visible;
  const slice: LayerOf<'slice'> = {
    id: 'slice',
    kind: 'slice',
    smooth: false,
    contours: 0,
    ...found,
    ...plane,
  };
  const lines = visible.filter(
    (layer) => ('vector' in layer || layer.kind === 'mesh') && layer.axis === axis,
  );
  return [slice, ...lines.map((layer) => ({ ...layer, position }))];
}

export function colouringOf({ field, colouring: own }: Panel, { colouring }: View): Colouring {
  if (field === null || field === colouring.field) return { ...colouring, ...own };
  const map = defaultMap(captionOf(field));
  return { ...colouring, field, map, scale: 'linear', min: null, max: null, threshold: null, ...own };
}

export function chartOf(panel: Panel, view: View, problem: Problem): Chart {
  const [{ chart, field }, colouring] = [panel, colouringOf(panel, view)];
  const own = chart ?? chartOfPlot({ field: colouring.field, scale: colouring.scale }, problem);
  return 'field' in own && field !== null && field !== own.field
    ? { ...own, field, scale: panel.colouring.scale ?? 'linear' }
    : own;
}

/** Beside the solution itself its error is clutter, but a fit is what a plot of growth is for. */
export function showsNotes({ notes }: Panel, chart: Chart): boolean {
  return notes ?? (!('field' in chart) || chart.reference === 'error');
}

/** One run's view for another, without what the other cannot have. */
function adaptedView(view: View, from: Run, to: Run): View {
  const { problem } = to;
  if (from.problem.domain.dimensions !== problem.domain.dimensions) return defaultView(problem);
  return {
    ...view,
    ...unfoldingBeside(unfoldedRun(from, view), to),
    follow: problem.initial.tracer === undefined ? null : view.follow,
    charts: [],
    layers: view.layers.filter(({ kind }) => suits(kind, problem)),
  };
}

function resolvePanel(figure: Figure, panel: Panel, all: Run[]): ResolvedPanel {
  const runs = panel.run === 'all' ? all : all.slice(panel.run, panel.run + 1);
  if (runs.length === 0)
    throw new Error(
      `It shows run ${Number(panel.run) + 1}, and there ${all.length > 1 ? 'are' : 'is'} only ${all.length}.`,
    );
  const own = panel.view ?? (runs[0] === all[0] ? figure.view : adaptedView(figure.view, all[0], runs[0]));
  const shown = unfoldedRun(runs[0], own);
  const { problem } = shown;
  const { dimensions } = problem.domain;
  if (panel.field !== null) checkField(panel.field, problem);
  const fault = unfoldingFault(runs[0].problem, own);
  if (fault) throw new Error(`${fault.key}: ${fault.cause}`);
  const view = restoreView(runs[0].problem, { ...own, colouring: colouringOf(panel, own) });
  const frame = frameOf(all[0], (panel.view ?? figure.view).frame);
  if (!frame || runs.some(({ frames }) => frames.length === 0)) throw new Error('Its run has no frame yet.');

  const isPlot = panel.shows === 'plot' || dimensions === 1;
  const chart = isPlot ? chartOf(panel, view, problem) : undefined;
  if (chart && !chartSuits(chart.kind, problem)) throw new Error(`This run can have no ${chart.kind} plot.`);
  if (chart && 'field' in chart) checkField(chart.field, problem);
  const kind = isPlot ? 'plot' : dimensions === 3 && panel.shows === 'view' ? '3d' : '2d';
  const layers = kind === '2d' ? layers2D(view, problem, panel.shows) : view.layers;
  const isColoured =
    !isPlot && layers.some((layer) => layer.visible && kindOf(layer).legend?.(layer) === 'colour bar');
  return {
    panel,
    runs: [shown, ...(isPlot ? runs.slice(1) : []).map((run) => unfoldedBeside(shown, run))],
    view: { ...view, layers },
    time: panel.time ?? frame.time,
    kind,
    isColoured,
    chart,
  };
}

/** Throws if a panel asks for what its run does not have. */
export function resolvePanels(figure: Figure, runs: Run[]): ResolvedPanel[] {
  return figure.panels.map((panel, place) => {
    try {
      return resolvePanel(figure, panel, runs);
    } catch (error) {
      throw new InputError(
        `${figure.panels.length > 1 ? `Panel ${place + 1}: ` : ''}${(error as Error).message}`,
      );
    }
  });
}
