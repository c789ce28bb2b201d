import { createContext, useMemo } from 'react';
import type { Run } from '../../electron/contract';
import type { Domain, Triple } from '../../solver/problem/problem';
import type { FrameEntry } from '../../solver/store/run-folder';
import { ask } from '../stage/ask';
import { useAnswer } from '../stage/stage';
import type { View } from '../view/view';
import { usePaneView } from './pane-context';

export type Bounds = Pick<Domain, 'min' | 'max'>;

/** The box outside which a scene draws nothing. */
export const SightContext = createContext<Bounds | undefined>(undefined);

/**
 * The window that follows the interface, centred on it as far as the walls allow. Without a centre it is at
 * the start of the domain, which is where the view's camera takes it to be.
 */
export function windowOf(domain: Domain, follow: number | null, centre = -Infinity): Domain {
  const { min, max } = domain;
  if (follow === null || follow >= max[0] - min[0]) return domain;
  const start = Math.min(max[0] - follow, Math.max(min[0], centre - follow / 2));
  return { ...domain, min: min.with(0, start) as Triple, max: max.with(0, start + follow) as Triple };
}

/** The window for the frame on screen, and where it starts from. */
export function useWindow(domain: Domain): { now: Domain; home: Domain } {
  const follow = usePaneView((view) => view.follow);
  const centre = useAnswer('follow', 'interface')?.centre;
  const home = useMemo(() => windowOf(domain, follow), [domain, follow]);
  return { home, now: useMemo(() => windowOf(domain, follow, centre), [domain, follow, centre]) };
}

/** The domain that a view shows of a frame: all of it, or the window. */
export async function boundsShown(run: Run, { follow }: View, frame: FrameEntry): Promise<Domain> {
  const edge = follow === null ? undefined : await ask(run, frame, { kind: 'interface' });
  return windowOf(run.problem.domain, follow, edge?.centre);
}
