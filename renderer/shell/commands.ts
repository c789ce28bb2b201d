import type { Command } from '../../electron/contract';
import { openExport } from '../export';
import { runDraft, saveDraft, useDraft } from '../start/setup/draft';
import { defaultView } from '../view/defaults';
import { editView, redoView, undoView, useView, viewHistory } from '../view/store';
import { attempt, busyRun, goTo, useSession, type Screen } from './session';

interface Action {
  isOffered?(): boolean;
  perform(): void;
}

const session = useSession.getState;
const isOn = (screen: Screen) => (): boolean => session().screen === screen;
const isBusy = (): boolean => busyRun(session()) !== undefined;

/** In a text box, undo belongs to the text. */
function travel(direction: 'undo' | 'redo', inView: () => void): Action {
  return {
    perform() {
      if (document.activeElement?.matches('input[type=text], textarea')) document.execCommand(direction);
      else if (session().screen === 'viewer') inView();
    },
  };
}

function resetView(): void {
  const { run } = session();
  viewHistory.endGesture();
  if (run) editView({ ...defaultView(run.problem), frame: useView.getState().frame });
}

export function togglePause(): void {
  const phase = session().live?.phase;
  attempt(rapidity.controlRun(phase === 'paused' || phase === 'pausing' ? 'resume' : 'pause'));
}

const actions: Record<Command, Action> = {
  gallery: { perform: () => goTo('start') },
  setup: { isOffered: () => useDraft.getState().draft !== undefined, perform: () => goTo('setup') },
  runs: { perform: () => goTo('runs') },
  viewer: { isOffered: () => session().run !== undefined, perform: () => goTo('viewer') },
  'save-problem': { isOffered: isOn('setup'), perform: saveDraft },
  'export-figure': { isOffered: isOn('viewer'), perform: () => openExport('figure') },
  'export-movie': { isOffered: isOn('viewer'), perform: () => openExport('movie') },
  'export-data': { isOffered: isOn('viewer'), perform: () => openExport('data') },
  start: { isOffered: isOn('setup'), perform: runDraft },
  pause: { isOffered: isBusy, perform: togglePause },
  stop: { isOffered: isBusy, perform: () => attempt(rapidity.controlRun('stop')) },
  undo: travel('undo', undoView),
  redo: travel('redo', redoView),
  'reset-view': { isOffered: isOn('viewer'), perform: resetView },
  preferences: {
    perform: () =>
      attempt(rapidity.readPreferences().then((preferences) => useSession.setState({ preferences }))),
  },
};

const isOffered = (command: Command): boolean => actions[command].isOffered?.() ?? true;

export function obey(command: Command): void {
  if (isOffered(command)) actions[command].perform();
}

/** Keeps the native menus told of which commands make sense now. */
export function offerCommands(): void {
  let told: string | undefined;
  const tell = (): void => {
    const offered = (Object.keys(actions) as Command[]).filter(isOffered);
    if (offered.join() !== told) attempt(rapidity.offerCommands(offered));
    told = offered.join();
  };
  useSession.subscribe(tell);
  tell();
}
