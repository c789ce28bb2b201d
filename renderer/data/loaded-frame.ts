import { createContext, useContext } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import type { Answers, Query } from '../../solver/analysis/queries';
import type { Range } from '../../solver/analysis/range';
import type { Unfolding } from '../../solver/problem/unfolding';
import type { State } from '../../solver/store/states';

/** The range of a field over the frames that have been read so far. */
export interface RunRange {
  field: string;
  range: Range;
  framesLeft: number;
  framesUnreadable: number;
}

/** What a pane has on screen. It trails the view while geometry is on its way, and always shows one frame. */
export interface LoadedFrame {
  frame?: State;
  /** The field that the range and the slices hold. */
  field: string;
  /** That of the geometry, which fits no other domain. */
  unfolding?: Unfolding;
  /** That of the query batch that has been answered. */
  signature?: string;
  /** The arrays stay behind this function, out of React. An owner is a layer's id, or a part of the view. */
  answer<Kind extends Query['kind']>(owner: string, kind: Kind): Answers[Kind] | undefined;
  isLoading: boolean;
  /** Why nothing is shown. */
  error?: Error;
  /** Present while the colours span the run. */
  runRange?: RunRange;
}

export type LoadedFrameStore = StoreApi<LoadedFrame>;

export const nothingLoaded = {
  frame: undefined,
  field: 'rho',
  unfolding: undefined,
  signature: undefined,
  answer: () => undefined,
  error: undefined,
} satisfies Partial<LoadedFrame>;

export function createLoadedFrameStore(): LoadedFrameStore {
  return createStore<LoadedFrame>(() => ({ ...nothingLoaded, isLoading: false }));
}

/** The loaded frames of the open run and of the run beside it. They share a colour range. */
export const mainFrameStore = createLoadedFrameStore();
export const comparedFrameStore = createLoadedFrameStore();

/** A pane gives its own store to what it draws. The controls around it read the open run's. */
export const LoadedFrameContext = createContext(mainFrameStore);

export function useLoadedFrame<T>(select: (loaded: LoadedFrame) => T): T {
  return useStore(useContext(LoadedFrameContext), select);
}

/** The same of the frame whose colours are linked to this one, or else of this one. */
export function useLinkedFrame<T>(select: (loaded: LoadedFrame) => T): T {
  const own = useContext(LoadedFrameContext);
  return useStore(
    own === mainFrameStore ? comparedFrameStore : own === comparedFrameStore ? mainFrameStore : own,
    select,
  );
}

export function useAnswer<Kind extends Query['kind']>(owner: string, kind: Kind): Answers[Kind] | undefined {
  return useLoadedFrame((loaded) => loaded.answer(owner, kind));
}
