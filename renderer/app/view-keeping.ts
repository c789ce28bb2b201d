import type { Run } from '../../electron/contract';
import { defaultView } from '../layers/default-view';
import { restoreView } from '../layers/saved-view';
import { attempt } from '../state/session';
import { openView, useView } from '../view/store';

let stopSaving: (() => void) | undefined;

export function releaseView(): void {
  stopSaving?.();
}

/** Opens a run's view, and saves every change to it. Returns why the saved one was passed over, if it was. */
export function keepView({ directory, problem }: Run, saved: string | undefined): string | undefined {
  releaseView();
  let fault: string | undefined;
  try {
    openView(saved === undefined ? defaultView(problem) : restoreView(problem, JSON.parse(saved)));
  } catch (error) {
    openView(defaultView(problem));
    const cause = error instanceof SyntaxError ? 'The saved view is damaged.' : (error as Error).message;
    fault = `${cause} It will be kept as view.unusable.json once you change this one.`;
  }
  let keepOld = fault !== undefined;
  stopSaving = useView.subscribe((view) => {
    attempt(rapidity.saveView(directory, JSON.stringify(view, null, 1), keepOld));
    keepOld = false;
  });
  return fault;
}
