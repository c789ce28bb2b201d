/** What a picture can show of a run: its frames, its snapshots and the moments between. Nothing here reads a file. */
import * as z from 'zod';
import type { FrameEntry } from './manifest';

/** A frame goes by its number in `frames/`, and any other state by its time. */
export const stateIndexSchema = z.union([
  z.int().min(0),
  z.templateLiteral(['t=', z.string().regex(/^\d+(\.\d+)?(e[+-]\d+)?$/)]),
]);

export type StateIndex = z.infer<typeof stateIndexSchema>;

export interface State extends Omit<FrameEntry, 'index'> {
  index: StateIndex;
  /** The fields that it holds, if it is no frame and so may not have them all. */
  fields?: string[];
  /** The saved states before and after it, if it is interpolated. */
  between?: [State, State];
}

export interface SnapshotEntry extends State {
  fields: string[];
}

/** How a state is asked for from another process. */
export const stateRequestSchema = z.union([
  stateIndexSchema,
  z.strictObject({ time: z.number(), between: z.tuple([stateIndexSchema, stateIndexSchema]) }),
]);

export type StateRequest = z.infer<typeof stateRequestSchema>;

export function requestFor({ index, time, between }: State): StateRequest {
  return between ? { time, between: [between[0].index, between[1].index] } : index;
}

export function isSnapshot(state: State): state is SnapshotEntry {
  return state.fields !== undefined;
}

/** The frames and the snapshots in the order of time. A frame stands for a snapshot of the same moment. */
export function statesOf({
  frames,
  snapshots = [],
}: {
  frames: FrameEntry[];
  snapshots?: SnapshotEntry[];
}): State[] {
  if (snapshots.length === 0) return frames;
  const taken = new Set(frames.map(({ time }) => time));
  return [...frames, ...snapshots.filter(({ time }) => !taken.has(time))].sort((a, b) => a.time - b.time);
}
