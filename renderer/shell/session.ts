import { create } from 'zustand';
import type { AppEvent, LiveRun, Run, Setup } from '../../electron/contract';
import { defaultView } from '../view/defaults';
import { useView } from '../view/store';

interface Session {
  screen: 'start' | 'viewer';
  /** The form on the start screen, kept so that a run can be repeated with a change. */
  setup: Setup;
  /** The run in the viewer. */
  run?: Run;
  live?: LiveRun;
  error?: string;
}

const setupOf = (source: string): Setup => ({ source, quality: 'quick', parameters: {} });

export const useSession = create<Session>(() => ({ screen: 'start', setup: setupOf('explosion-3d') }));

export function showProblem(source: string): void {
  useSession.setState({ screen: 'start', setup: setupOf(source), error: undefined });
}

export function showError(error: unknown): void {
  useSession.setState({ error: (error as Error).message });
}

/** Lets a request go ahead, and shows the user why if it fails. */
export function attempt(request: Promise<unknown>): void {
  request.catch(showError);
}

/** The solver's state, if it is at work. */
export function busyRun({ live }: Session): LiveRun | undefined {
  return live?.phase === 'ended' ? undefined : live;
}

function closeRun(): void {
  useSession.setState({ screen: 'start', run: undefined });
}

function receive(event: AppEvent): void {
  const { run } = useSession.getState();
  switch (event.type) {
    case 'show-run':
      if (event.run.directory !== run?.directory || event.run.problemText !== run.problemText) {
        closeRun();
        useView.setState(defaultView(event.run.problem), true);
      }
      return useSession.setState({ screen: 'viewer', run: event.run, error: undefined });
    case 'show-problem':
      return showProblem(event.source);
    case 'run-changed':
      return useSession.setState(event.run.directory === run?.directory ? { run: event.run } : {});
    case 'live': {
      const { directory, phase } = event.live;
      // A run that failed before its first frame leaves nothing to look at.
      if (phase === 'ended' && directory === run?.directory && run.frames.length === 0) closeRun();
      return useSession.setState({ live: event.live });
    }
    case 'error':
      return useSession.setState({ error: event.message });
  }
}

export function connectToMainProcess(): void {
  rapidity.listen(receive);
  attempt(rapidity.ready());
}
