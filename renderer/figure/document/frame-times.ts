import { InputError } from '../../../solver/base/errors';
import { MOST_MOVIE_FRAMES } from '../../../solver/figure/formats';
import type { Movie } from './figure';

/** A moving camera needs time, however few frames a run has. */
const LEAST_SECONDS_IN_MOTION = 6;

/**
 * The run's time in each frame of a movie. It depends on the settings and the saved times alone, never on
 * how long a frame takes to draw. If the run is interpolated, the times are evenly spaced and none is held.
 */
export function frameTimesOf(movie: Movie, savedTimes: number[], isInterpolated = false): number[] {
  const [first, last] = [savedTimes[0], savedTimes[savedTimes.length - 1]];
  const [from, to] = [movie.from ?? first, movie.to ?? last];
  // A time that was typed may differ from the saved one in its last digits.
  const slack = 1e-6 * last;
  const within = savedTimes.filter((time) => time >= from - slack && time <= to + slack);
  if (from > last + slack || to < first - slack || (within.length === 0 && from < to))
    throw new InputError(
      `The run has no frame from t = ${from} to ${to}. Its frames span ${first} to ${last}.`,
    );
  if (from > to) throw new InputError(`The movie starts at t = ${from}, which is after its end at ${to}.`);

  const times = within.length > 0 ? within : [from];
  const least = movie.camera === 'still' ? 0 : Math.round(LEAST_SECONDS_IN_MOTION * movie.fps);
  if (movie.seconds === null && times.length >= least && !isInterpolated) return times;
  const count =
    movie.seconds === null
      ? Math.max(least, times.length)
      : Math.max(1, Math.round(movie.seconds * movie.fps));
  if (count > MOST_MOVIE_FRAMES)
    throw new InputError(`The movie would have ${count} frames, and the most is ${MOST_MOVIE_FRAMES}.`);

  if (isInterpolated) {
    const [start, end] = [Math.max(from, first), Math.min(to, last)];
    return Array.from(
      { length: count },
      (_, frame) => end - ((end - start) * (count - 1 - frame)) / Math.max(1, count - 1),
    );
  }

  // With frames to spare, the first and the last saved frame are held as long as the others.
  const [start, end] = [times[0], times[times.length - 1]];
  const half = count > times.length && times.length > 1 ? (end - start) / (times.length - 1) / 2 : 0;
  return Array.from({ length: count }, (_, frame) => {
    const part = half ? (frame + 0.5) / count : count > 1 ? frame / (count - 1) : 1;
    return Math.min(end, Math.max(start, start - half + part * (end - start + 2 * half)));
  });
}
