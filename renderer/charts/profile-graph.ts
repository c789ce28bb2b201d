import { captionOf } from '../../solver/analysis/fields';
import type { Profile } from '../../solver/analysis/profile';
import type { QueryOf } from '../../solver/analysis/queries';
import { formatNumber } from '../ui/format';
import type { ProfileChart } from '../view/chart-settings';
import type { Graph, Series } from './graph';

export function profileQuery(chart: ProfileChart): QueryOf<'line' | 'radial' | 'plane'> {
  const shared = { field: chart.field, compare: chart.reference !== 'none' };
  if (chart.kind === 'radial') return { kind: 'radial', ...shared, centre: chart.centre };
  if (chart.kind === 'plane') return { kind: 'plane', ...shared, axis: chart.axis };
  return { kind: 'line', ...shared, from: chart.from, to: chart.to };
}

/** What tells one run's curves from another's. */
export interface Source {
  label: string;
  colour: Series['colour'];
}

const titles = { 'line-out': 'on a line', radial: 'mean over shells', plane: 'mean over planes' };

export function profileGraph(chart: ProfileChart, profiles: (Source & { profile: Profile })[]): Graph {
  const isAlone = profiles.length === 1;
  const showsError = chart.reference === 'error' && profiles.some(({ profile }) => profile.comparison);
  const series: Series[] = [];
  const notes: string[] = [];
  for (const { label, colour, profile } of profiles) {
    const { x, values, levels, spread, comparison } = profile;
    const of = isAlone ? '' : `${label}: `;
    const own = { label, colour, x, isPlain: isAlone, levels: isAlone ? levels : undefined };
    const style = levels || comparison ? 'dots' : 'line';
    if (x.length === 0) notes.push(`${of}The line has no length inside the domain.`);
    else if (!comparison && chart.reference === 'error')
      notes.push(`${of}No solution is known for this field.`);
    if (comparison) {
      const [mean, largest] = [comparison.meanError, comparison.largestError].map((error) =>
        formatNumber(error, 3),
      );
      notes.push(`${of}L1 error ${mean}, largest ${largest}`);
    }
    if (showsError) {
      if (comparison) series.push({ ...own, y: comparison.differences, style });
      continue;
    }
    const { curve } = comparison ?? {};
    const isRepeat = series.some(
      ({ y }) => y.length === curve?.values.length && curve.values.every((value, at) => value === y[at]),
    );
    if (comparison && curve && !isRepeat)
      series.push({
        label: comparison.label,
        x: curve.x,
        y: curve.values,
        style: 'line',
        colour: isAlone ? 'text' : colour,
      });
    if (levels && !comparison)
      series.push({
        label,
        x,
        y: values,
        style: 'line',
        colour: isAlone ? 'axis' : colour,
        isPlain: true,
        isGuide: true,
      });
    series.push({ ...own, y: values, spread, style });
  }
  return {
    title: showsError ? 'less the solution' : titles[chart.kind],
    x: { symbol: profiles[0].profile.along },
    y: {
      caption: captionOf(chart.field),
      scale: showsError && chart.scale === 'log' ? 'symlog' : chart.scale,
    },
    series,
    notes,
  };
}
