import { useMemo } from 'react';
import type { Query } from '../../solver/analysis/queries';
import type { Problem } from '../../solver/problem/problem';
import { profileQuery } from '../charts/profile-graph';
import type { ShownRun } from '../data/shown-run';
import { fieldsAskedBy, withSnapshotsOf } from '../data/usable-snapshots';
import { kindOf } from '../layers/registry';
import { chartOfPlot } from '../view/chart-settings';
import type { View } from '../view/view';

/** All that a pane asks about a frame to draw a view, each with the part of the view that wants it. */
export function queriesOf(view: View, problem: Problem): [owner: string, Query][] {
  const { field } = view.colouring;
  const owned = (owner: string, ...queries: Query[]): [string, Query][] =>
    queries.map((query) => [owner, query]);
  return [
    ...owned('frame', { kind: 'caveat' }),
    ...owned('colouring', { kind: 'range', field }, { kind: 'sample', field }),
    ...(view.follow === null ? [] : owned('follow', { kind: 'interface' })),
    ...view.plots.flatMap((plot) => owned(plot.field, profileQuery(chartOfPlot(plot, problem)))),
    ...view.layers
      .filter(({ visible }) => visible)
      .flatMap((layer) => owned(layer.id, ...kindOf(layer).queries(layer, field, problem.domain))),
  ];
}

export function fieldsOfView(view: View, problem: Problem): string[] {
  return fieldsAskedBy(
    queriesOf(view, problem).map(([, query]) => query),
    problem.domain,
  );
}

/** The run with only those snapshots that can show a view. */
export function useRunFor(run: ShownRun, view: View): ShownRun {
  // As text, so that a move of the camera keeps the same run.
  const fields = run.snapshots.length > 0 ? fieldsOfView(view, run.problem).join() : '';
  return useMemo(() => (fields ? withSnapshotsOf(run, fields.split(',')) : run), [run, fields]);
}
