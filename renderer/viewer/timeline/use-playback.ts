import { useEffect, useRef, useState } from 'react';
import type { Run } from '../../../electron/contract';
import { isSnapshot } from '../../../solver/store/states';
import { timelineOf } from '../../data/frames';
import { useLoadedFrame } from '../../data/loaded-frame';
import { editView, useView } from '../../view/store';

/** How long one interval between frames lasts at normal speed. */
const INTERVAL_MILLISECONDS = 160;
/** The intervals for which a loop rests on the last frame. */
const REST = 3;
/** A snapshot that would be on screen for less than one refresh is passed over. */
const REFRESH_MILLISECONDS = 16;

/** `place` is in the run's timeline. Going to the newest state also follows those that come after it. */
export function goToFrame(run: Run, place: number): void {
  const states = timelineOf(run);
  editView({ frame: place >= states.length - 1 ? 'latest' : states[Math.max(0, place)].index });
}

/** Holds each state in proportion to the physical time until the next, and never skips a frame. */
export function usePlayback(run: Run, place: number): [boolean, (playing: boolean) => void] {
  const [isPlaying, setPlaying] = useState(false);
  const { speed, loop } = useView((view) => view.playback);
  const shown = useLoadedFrame((loaded) => loaded.frame?.index);
  const hasFailed = useLoadedFrame(({ error, isLoading }) => error !== undefined && !isLoading);
  // A live run changes with each snapshot, which must not start the wait afresh.
  const latest = useRef(run);
  useEffect(() => void (latest.current = run));
  const state = timelineOf(run).at(place);
  const isReady = state !== undefined && (shown === state.index || (hasFailed && isSnapshot(state)));

  useEffect(() => {
    if (!isPlaying || !isReady) return undefined;
    const [states, { frameInterval }] = [timelineOf(latest.current), latest.current];
    const holdUntil = (later: number): number =>
      (INTERVAL_MILLISECONDS * (states[later].time - states[place].time)) / frameInterval / speed;
    let next = place + 1;
    while (next < states.length - 1 && isSnapshot(states[next]) && holdUntil(next) < REFRESH_MILLISECONDS)
      next++;
    const isLast = next === states.length;
    if (isLast && !loop) return setPlaying(false);
    const timer = setTimeout(
      () => goToFrame(latest.current, isLast ? 0 : next),
      isLast ? (INTERVAL_MILLISECONDS * REST) / speed : holdUntil(next),
    );
    return () => clearTimeout(timer);
  }, [isPlaying, isReady, place, speed, loop]);
  return [isPlaying, setPlaying];
}
