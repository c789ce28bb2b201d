import { create } from 'zustand';
import type { Run } from '../../electron/contract';
import type { FrameEntry } from '../../solver/store/run-folder';
import { wholeDomain, type View } from './view';

export const useView = create<View>(() => ({
  version: 1,
  frame: 'latest',
  colouring: { field: 'rho', scale: 'linear', map: 'viridis', min: null, max: null },
  layers: [],
  camera: null,
  focus: wholeDomain,
  plots: [],
}));

/** Every edit passes through here. */
export function editView(change: Partial<View> | ((view: View) => Partial<View>)): void {
  useView.setState(change);
}

export function frameOf({ frames }: Run, choice: View['frame']): FrameEntry | undefined {
  return frames.find(({ index }) => index === choice) ?? frames.at(-1);
}
