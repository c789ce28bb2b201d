import { create } from 'zustand';
import type { Answer, Answers, Query } from '../../solver/analysis/queries';
import type { FrameEntry } from '../../solver/store/run-folder';
import { slotOf } from './order';

/** What is on screen. It trails the view while geometry is on its way, and always shows one frame. */
export interface Stage {
  frame?: FrameEntry;
  /** The field that the range and the slices hold. */
  field: string;
  /** The key of the answer that fills each slot. The arrays themselves stay out of React. */
  keys: Record<string, string>;
  isLoading: boolean;
}

export const useStage = create<Stage>(() => ({ field: 'rho', keys: {}, isLoading: false }));

let answers = new Map<string, Answer>();

export function putOnStage(stage: Omit<Stage, 'isLoading'>, byKey: Map<string, Answer>): void {
  answers = byKey;
  useStage.setState(stage);
}

export function answerOnStage<Kind extends Query['kind']>(
  owner: string,
  kind: Kind,
): Answers[Kind] | undefined {
  return answers.get(useStage.getState().keys[slotOf(owner, kind)]) as Answers[Kind] | undefined;
}

export function useAnswer<Kind extends Query['kind']>(owner: string, kind: Kind): Answers[Kind] | undefined {
  const key = useStage((stage) => stage.keys[slotOf(owner, kind)]);
  return answers.get(key) as Answers[Kind] | undefined;
}
