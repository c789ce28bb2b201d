import { unionOf, type Range } from '../../../solver/analysis/range';
import { InputError } from '../../../solver/base/errors';
import type { Domain } from '../../../solver/problem/problem';
import { limitsOfGraph, withMargin, yRangeOf } from '../../charts/graph';
import { GraphDrawing } from '../../charts/GraphDrawing';
import { loadChart } from '../../charts/load';
import { limitsFor, type Limits } from '../../colour/limits';
import type { RunFrame } from '../../data/frames';
import { formatNumber } from '../../ui/format';
import type { Chart } from '../../view/chart-settings';
import type { Focus } from '../../view/view';
import { showsNotes, type ResolvedPanel } from '../document/resolve-panels';
import { namesOf } from '../../drawing/text/notation';
import type { PanelContent } from './panel-content';

const ASPECT = 1.4;

/** The y axis that holds a chart at each of several instants. */
export async function rangeOver(chart: Chart, instants: Iterable<RunFrame[]>): Promise<Limits> {
  const ranges: Range[] = [];
  for (const runFrames of instants) ranges.push(yRangeOf(await loadChart(chart, runFrames)));
  return withMargin(limitsFor(unionOf(ranges), chart));
}

function cut(limits: Limits, [from, to]: (number | null)[]): Limits {
  const [min, max] = [from ?? limits.min, to ?? limits.max];
  if (min >= max || (limits.scale === 'log' && min <= 0))
    throw new InputError(
      `A ${limits.scale} axis cannot run from ${formatNumber(min)} to ${formatNumber(max)}.`,
    );
  return { ...limits, min, max };
}

/** The view of a 1D run may have zoomed in along x. */
function partOfTube({ min, max }: Domain, { centre, zoom }: Focus): Limits {
  const at = (offset: number): number => min[0] + (centre[0] + offset / zoom) * (max[0] - min[0]);
  return { min: at(-0.5), max: at(0.5), scale: 'linear' };
}

interface ContentOptions {
  /** In place of the y axis that fits this instant. */
  limits?: Limits;
  isMovie: boolean;
  /** Set if the runs are at different times, which the legend then gives in place of the figure's stamp. */
  ownStamp?: string;
  /** Those of the panels before. One that would say the same again is left out. */
  legends: Set<string>;
}

export async function plotContent(
  chart: Chart,
  runFrames: RunFrame[],
  { view: { focus }, panel }: ResolvedPanel,
  { limits, isMovie, ownStamp, legends }: ContentOptions,
): Promise<PanelContent> {
  const [{ run, frame }] = runFrames;
  const graph = await loadChart(chart, runFrames, ownStamp ?? '');
  const fitted = limitsOfGraph(graph);
  const { domain } = run.problem;
  const x = cut(
    domain.dimensions === 1 && chart.kind === 'line-out' ? partOfTube(domain, focus) : fitted.x,
    panel.xRange,
  );
  const y = cut(limits ?? fitted.y, panel.yRange);
  const legend = graph.series.map(({ label, colour, isPlain }) => !isPlain && label + colour).join();
  const series = legends.has(legend)
    ? graph.series.map((each) => ({ ...each, isPlain: true }))
    : graph.series;
  legends.add(legend);
  const notes = showsNotes(panel, chart) ? graph.notes : [];
  const isError = 'field' in chart && chart.reference === 'error' && graph.series.length > 0;
  const qualifier = isError ? ', error' : chart.kind === 'history' && chart.change ? ', change' : '';
  const spansRun = graph.cursor !== undefined;
  return {
    aspect: ASPECT,
    isRigid: false,
    time: (spansRun ? !isMovie : ownStamp !== undefined) ? undefined : frame.time,
    axes: {
      x: { limits: x, names: namesOf({ label: '', ...graph.x }) },
      y: { limits: y, names: namesOf(graph.y.caption).map((name) => name + qualifier) },
    },
    levels: graph.series.some(({ levels }) => levels) ? run.problem.amr.levels + 1 : 0,
    draw: (area) => ({
      labels: (
        <GraphDrawing
          {...{ x, y }}
          graph={{ ...graph, series, notes, cursor: isMovie ? graph.cursor : undefined }}
          size={area}
          area={{ left: area.x, right: area.x + area.width, top: area.y, bottom: area.y + area.height }}
          axes={false}
        />
      ),
    }),
  };
}
