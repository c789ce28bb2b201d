/**
 * Snapshots fall on the ends of base steps, and a movie's frames do not. Showing the nearest would make the
 * motion judder, so a movie interpolates between states that are close enough not to look like a cross-fade.
 */
import { fields as allFields } from '../../../solver/problem/fields';
import type { State } from '../../../solver/store/states';

/** In base steps, in each of which a wave crosses a base cell at most. */
const MOST_USUAL_GAP = 6;
/** A few lost snapshots are bridged, but not a stretch without any. */
const MOST_GAP = 3 * MOST_USUAL_GAP;
/** A time this near a saved one, as a share of the gap, is that one. */
const SLACK = 1e-6;

/** Whether a run's states mostly lie close enough. It is decided for the whole run, so that a movie keeps one manner. */
export function isDense(states: State[]): boolean {
  const gaps = states.slice(1).map(({ steps }, before) => steps - states[before].steps);
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] <= MOST_USUAL_GAP;
}

/** The state at a time, from the saved ones on either side of it. */
export function interpolatedAt([before, after]: [State, State], time: number): State {
  const share = (time - before.time) / (after.time - before.time);
  const near = share <= 0.5 ? before : after;
  const isBetween = share > SLACK && share < 1 - SLACK && after.steps - before.steps <= MOST_GAP;
  // A frame is wrapped even on its own time, so that a window that follows the interface glides through it.
  const [moment, between]: [number, [State, State]] = isBetween
    ? [time, [before, after]]
    : [near.time, [near, near]];
  const fields = between[0].fields ?? between[1].fields ?? allFields.map(({ name }) => name);
  return { ...near, index: `t=${moment}`, time: moment, fields, between };
}
