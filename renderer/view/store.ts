import { create } from 'zustand';
import type { Chart } from './chart-settings';
import type { Layer } from './layer-settings';
import { UndoHistory } from './undo-history';
import { blankView, type Colouring, type View } from './view';

export const useView = create<View>(() => blankView);

export const viewHistory = new UndoHistory<View>();

/** Moving in time is not an edit to undo, or playback would bury the others. */
const UNRECORDED: string[] = ['frame', 'playback'] satisfies (keyof View)[];

/** Every edit passes through here. */
export function editView(change: Partial<View> | ((view: View) => Partial<View>)): void {
  const before = useView.getState();
  const edits = Object.entries(typeof change === 'function' ? change(before) : change).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof View]),
  );
  if (edits.length === 0) return;
  const subject = edits.map(([key]) => key).filter((key) => !UNRECORDED.includes(key));
  if (subject.length > 0) viewHistory.record(before, subject.join());
  useView.setState(Object.fromEntries(edits));
}

/** Shows a view with nothing to undo. */
export function openView(view: View): void {
  viewHistory.clear();
  useView.setState(view, true);
}

function undoOrRedo(direction: 'undo' | 'redo'): void {
  const now = useView.getState();
  const then = viewHistory[direction](now);
  if (then) useView.setState({ ...then, frame: now.frame, playback: now.playback }, true);
}

export function undoView(): void {
  undoOrRedo('undo');
}

export function redoView(): void {
  undoOrRedo('redo');
}

export function editColouring(change: Partial<Colouring>): void {
  editView(({ colouring }) => ({ colouring: { ...colouring, ...change } }));
}

export function editLayer(id: string, change: Partial<Layer>): void {
  editView(({ layers }) => ({
    layers: layers.map((layer) => (layer.id === id ? ({ ...layer, ...change } as Layer) : layer)),
  }));
}

export function editChart(id: string, change: Partial<Chart>): void {
  editView(({ charts }) => ({
    charts: charts.map((chart) => (chart.id === id ? ({ ...chart, ...change } as Chart) : chart)),
  }));
}

export function removeChart(id: string): void {
  editView(({ charts }) => ({ charts: charts.filter((chart) => chart.id !== id) }));
}
