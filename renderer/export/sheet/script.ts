import type { FrameEntry } from '../../../solver/store/run-folder';
import type { Limits } from '../../colour/limits';
import { limitsOver } from '../../colour/use-limits';
import { boundsShown } from '../../scene/sight';
import { ask, type Moment } from '../../stage/ask';
import { frameNear } from '../../view/store';
import type { View } from '../../view/view';
import type { Beat } from '../camera-path';
import type { Role } from '../cast';
import type { Figure } from '../figure';
import { flatSubject } from './flat';
import { plotSubject, rangeOver } from './plot';
import { solidSubject } from './solid';
import type { Subject } from './subject';

/** What the panels show in each frame of a movie. A figure has only frame 0. */
export interface Script {
  /** For each panel, a name that it shares with those on the same colour scale. */
  scales: (string | undefined)[];
  subjectsAt(frame: number): Promise<Subject[]>;
  /** Two frames with the same key are the same picture. */
  keyAt(frame: number): string;
}

function momentsOf({ runs }: Role, time: number): Moment[] {
  return runs.map((run) => ({ run, frame: frameNear(run, time) as FrameEntry }));
}

function pinned(view: View, limits?: Limits): View {
  if (!limits) return view;
  const { min, max, scale, threshold = null } = limits;
  return { ...view, colouring: { ...view.colouring, min, max, scale, threshold, over: 'frame' } };
}

/** `clock` is the time of each frame of a movie. A long search for a range stops when `signal` says so. */
export async function scriptOf(
  figure: Figure,
  cast: Role[],
  signal: AbortSignal,
  clock?: number[],
): Promise<Script> {
  const scales = cast.map(({ isColoured, view }, place) =>
    isColoured ? JSON.stringify(figure.colourBar.shared ? view.colouring : place) : undefined,
  );
  const momentsAt = (role: Role, frame: number): Moment[] => momentsOf(role, clock?.[frame] ?? role.time);
  const isSteady = clock !== undefined && figure.movie.steady;

  /** The moments whose values a panel's scale must hold. */
  function* spanOf(role: Role, frame: number): Generator<Moment[]> {
    const [run] = role.runs;
    const spansRun = role.isColoured && role.view.colouring.over === 'run';
    const times = spansRun
      ? run.frames.map(({ time }) => time)
      : isSteady
        ? clock
        : [clock?.[frame] ?? role.time];
    for (const time of new Set(times.map((time) => (frameNear(run, time) as FrameEntry).time))) {
      signal.throwIfAborted();
      yield momentsOf(role, time);
    }
  }

  const scaleFor = async (role: Role, place: number, frame: number): Promise<Limits | undefined> => {
    if (role.chart) return isSteady ? rangeOver(role.chart, spanOf(role, frame)) : undefined;
    const sharers = cast.filter((_, other) => scales[other] === scales[place]);
    if (!role.isColoured) return undefined;
    const moments = sharers.flatMap((other) => [...spanOf(other, frame)].flat());
    const { field } = role.view.colouring;
    // Reading every frame of a long run takes a while, and is done here so that it can be stopped.
    for (const { run, frame } of moments) {
      signal.throwIfAborted();
      await ask(run, frame, { kind: 'range', field });
    }
    return limitsOver(role.view.colouring, moments);
  };
  const steady: (Limits | undefined)[] = [];
  if (isSteady) for (const [place, role] of cast.entries()) steady.push(await scaleFor(role, place, 0));

  const subjectOf = async (
    role: Role,
    limits: Limits | undefined,
    frame: number,
    legends: Set<string>,
  ): Promise<Subject> => {
    const moments = momentsAt(role, frame);
    if (role.chart)
      return plotSubject(role.chart, moments, role, { limits, legends, isMovie: clock !== undefined });
    const [moment] = moments;
    const view = pinned(role.view, limits);
    const sight = await boundsShown(moment.run, view, moment.frame);
    if (role.kind === 'flat') return flatSubject(moment, view, sight, limits);
    const beat: Beat | undefined = clock && { movie: figure.movie, frame, count: clock.length };
    return solidSubject(moment, view, { figure, sight, colours: limits, beat });
  };

  const isInMotion = figure.movie.camera !== 'still' && cast.some(({ kind }) => kind === 'solid');
  return {
    scales,
    async subjectsAt(frame) {
      const subjects: Subject[] = [];
      const legends = new Set<string>();
      for (const [place, role] of cast.entries())
        subjects.push(
          await subjectOf(
            role,
            isSteady ? steady[place] : await scaleFor(role, place, frame),
            frame,
            legends,
          ),
        );
      return subjects;
    },
    keyAt: (frame) =>
      isInMotion
        ? String(frame)
        : cast.flatMap((role) => momentsAt(role, frame).map((moment) => moment.frame.index)).join(),
  };
}
