import { createContext, useMemo } from 'react';
import type { Run } from '../../electron/contract';
import type { Domain } from '../../solver/problem/problem';
import type { State } from '../../solver/store/states';
import { ask } from '../data/ask';
import { useAnswer } from '../data/loaded-frame';
import { windowOf, type Bounds } from '../view/follow-window';
import type { View } from '../view/view';
import { usePaneView } from './pane-context';

/** The box outside which a scene draws nothing. */
export const VisibleBoundsContext = createContext<Bounds | undefined>(undefined);

/** The window for the frame on screen, and where it starts from. */
export function useWindow(domain: Domain): { now: Domain; home: Domain } {
  const follow = usePaneView((view) => view.follow);
  const centre = useAnswer('follow', 'interface')?.centre;
  const home = useMemo(() => windowOf(domain, follow), [domain, follow]);
  return { home, now: useMemo(() => windowOf(domain, follow, centre), [domain, follow, centre]) };
}

/** The domain that a view shows of a frame: all of it, or the window. */
export async function visibleBoundsOf(run: Run, { follow }: View, frame: State): Promise<Domain> {
  const edge = follow === null ? undefined : await ask(run, frame, { kind: 'interface' });
  return windowOf(run.problem.domain, follow, edge?.centre);
}
