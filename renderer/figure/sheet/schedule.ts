/** Which state of each run every frame of a movie shows. A figure has one frame. */
import { isSnapshot, type SnapshotEntry, type State } from '../../../solver/store/states';
import { ask } from '../../data/ask';
import { frameNear, statesAround, timelineOf, withStates, type RunFrame } from '../../data/frames';
import type { ShownRun } from '../../data/shown-run';
import { namedFieldsIn, noteOnLacking, withSnapshotsOf } from '../../data/usable-snapshots';
import { fieldsOfView } from '../../scene/view-queries';
import type { Figure } from '../document/figure';
import { frameTimesOf } from '../document/frame-times';
import { interpolatedAt, isDense } from '../document/interpolation';
import type { ResolvedPanel } from '../document/resolve-panels';

export interface Schedule {
  /** Their runs have only the snapshots that can be shown. */
  panels: ResolvedPanel[];
  isMovie: boolean;
  count: number;
  /** By panel, then by frame, then by run. */
  shown: RunFrame[][][];
  /** On the snapshots that are left out. */
  notes: string[];
}

/** As a share of the run. One sliver of a last step should not lengthen every stamp. */
const LEAST_INTERVAL = 1e-5;

/** The saved states that a state is made of. */
export const sourcesOf = (state: State): State[] => state.between ?? [state];

function fieldsOfPanel({ chart, view, runs }: ResolvedPanel): string[] {
  if (!chart) return fieldsOfView(view, runs[0].problem);
  return 'field' in chart ? namedFieldsIn(chart.field) : [];
}

/** The run is given just these states, so that a pane reads ahead what the movie shows next. */
function runFramesOf(run: ShownRun, states: State[]): RunFrame[] {
  const distinct = [...new Map(states.map((state) => [state.index, state])).values()];
  const frames = run.frames.filter(({ index }) => distinct.some((state) => state.index === index));
  const narrowed = withStates(run, { frames, snapshots: distinct.filter(isSnapshot) });
  return states.map((frame) => ({ run: narrowed, frame }));
}

function planOf(
  { movie }: Figure,
  panels: ResolvedPanel[],
  lead: ShownRun,
  isMovie: boolean,
): RunFrame[][][] {
  const interpolates = (run: ShownRun): boolean =>
    isMovie && movie.interpolate && run.snapshots.length > 0 && isDense(timelineOf(run));
  const savedTimes = timelineOf(lead).map(({ time }) => time);
  const frameTimes = isMovie ? frameTimesOf(movie, savedTimes, interpolates(lead)) : undefined;
  return panels.map((panel) => {
    const times = frameTimes ?? [panel.time];
    const byRun = panel.runs.map((run) => {
      const isInterpolated = interpolates(run);
      const stateAt = (time: number): State =>
        isInterpolated
          ? interpolatedAt(statesAround(timelineOf(run), time), time)
          : (frameNear(run, time) as State);
      return runFramesOf(run, times.map(stateAt));
    });
    return times.map((_, frame) => byRun.map((runFrames) => runFrames[frame]));
  });
}

/** `first` is the run whose states time a movie. Snapshots are read here, so that a damaged one can be left out. */
export async function scheduleOf(
  figure: Figure,
  resolved: ResolvedPanel[],
  first: ShownRun,
  isMovie: boolean,
  signal: AbortSignal,
): Promise<Schedule> {
  const notes = new Set<string>();
  const [sound, damaged] = [new Set<SnapshotEntry>(), new Set<SnapshotEntry>()];
  // The panels of one run share its snapshots, so that they show the same time.
  const usable = (run: ShownRun): ShownRun => {
    const fields = resolved
      .filter(({ runs }) => runs.some(({ directory }) => directory === run.directory))
      .flatMap(fieldsOfPanel);
    const note = isMovie && noteOnLacking(run, [...new Set(fields)]);
    if (note) notes.add(note);
    const { snapshots } = withSnapshotsOf(run, fields);
    return withStates(run, { snapshots: snapshots.filter((snapshot) => !damaged.has(snapshot)) });
  };

  for (;;) {
    const panels = resolved.map((panel) => ({ ...panel, runs: panel.runs.map(usable) }));
    const shown = planOf(figure, panels, usable(first), isMovie);
    const known = damaged.size;
    for (const { run, frame } of shown.flat(2)) {
      for (const snapshot of sourcesOf(frame).filter(isSnapshot)) {
        if (sound.has(snapshot) || damaged.has(snapshot)) continue;
        signal.throwIfAborted();
        try {
          await ask(run, snapshot, { kind: 'range', field: snapshot.fields[0] });
          sound.add(snapshot);
        } catch (error) {
          damaged.add(snapshot);
          notes.add(`${(error as Error).message} It is left out.`);
        }
      }
    }
    if (damaged.size === known) return { panels, isMovie, count: shown[0].length, shown, notes: [...notes] };
  }
}

/** The times between each run's states, saved or shown, which a movie's stamp has to tell apart. */
export function intervalsOf({ panels, shown }: Schedule): number[] {
  const runs = [
    ...panels.flatMap(({ runs }) => runs),
    ...shown.flatMap(([first]) => first.map(({ run }) => run)),
  ];
  return runs.flatMap((run) => {
    const times = timelineOf(run).map(({ time }) => time);
    const intervals = times.slice(1).map((time, before) => time - times[before]);
    return intervals.filter((interval) => interval > LEAST_INTERVAL * run.problem.time.end);
  });
}
