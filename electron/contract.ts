import * as z from 'zod';
import { querySchema, type Answer } from '../solver/analysis/queries';
import type { ProblemSummary } from '../solver/problem/library';
import type { Problem } from '../solver/problem/problem';
import type { RunProgress } from '../solver/run/messages';
import type { Run } from '../solver/store/run-folder';

/** A built-in problem's name, or a path that the user chose. The main process refuses any other path. */
const source = z.string().max(4096);

const setup = z.strictObject({
  source,
  quality: z.enum(['quick', 'paper']),
  /** The parameters that the user changed, as typed. */
  parameters: z.record(z.string().max(200), z.string().max(200)),
});

export type Setup = z.infer<typeof setup>;

export const labelSchema = z.object({
  /** What the library calls the run, if not its problem's title. */
  name: z.string().max(200).optional(),
  /** The runs of one sweep share an id. `parameter` is a dotted key, such as `parameters.shock_lorentz`. */
  sweep: z.object({ id: z.string().max(200), parameter: z.string().max(200), value: z.number() }).optional(),
});

export type Label = z.infer<typeof labelSchema>;

/** The arguments of everything that the page may ask. The preload and the handlers are typed from this. */
export const requests = {
  /** The page is listening, so events may begin. */
  ready: z.tuple([]),
  listProblems: z.tuple([]),
  checkSetup: z.tuple([setup]),
  startRun: z.tuple([setup]),
  continueRun: z.tuple([source]),
  controlRun: z.tuple([z.enum(['pause', 'resume', 'stop'])]),
  listRuns: z.tuple([]),
  /** Reads a run without showing it. `run-changed` events then keep it current. */
  describeRun: z.tuple([source]),
  openRun: z.tuple([source]),
  browse: z.tuple([z.enum(['run', 'problem'])]),
  examineFrame: z.tuple([source, z.int().min(0), z.array(querySchema).max(64)]),
};

/** What the requests resolve to. The rest resolve to nothing, and their effects arrive as events. */
interface Replies {
  listProblems: ProblemSummary[];
  checkSetup: Problem;
  listRuns: ListedRun[];
  describeRun: Run;
  examineFrame: Answer[];
}

export type RequestName = keyof typeof requests;

export type Requests = {
  [Name in RequestName]: (
    ...args: z.infer<(typeof requests)[Name]>
  ) => Promise<Name extends keyof Replies ? Replies[Name] : unknown>;
};

export interface ListedRun {
  directory: string;
  name: string;
  sweep?: Label['sweep'];
  frames: { index: number; time: number }[];
  endTime: number;
}

/** The run that the solver is working on, or last worked on. */
export interface LiveRun {
  directory: string;
  title: string;
  phase: 'starting' | 'running' | 'pausing' | 'paused' | 'stopping' | 'ended';
  progress?: RunProgress;
  notices: string[];
}

export type AppEvent =
  | { type: 'show-run'; run: Run }
  | { type: 'show-problem'; source: string }
  | { type: 'run-changed'; run: Run }
  | { type: 'live'; live: LiveRun }
  | { type: 'error'; message: string };

/** How a reply crosses IPC, which would otherwise wrap an error's message in its own. */
export type Reply = { value: unknown } | { error: string };

/** What the page finds at `window.rapidity`. */
export interface Bridge extends Requests {
  listen(listener: (event: AppEvent) => void): void;
}

export type { ProblemSummary, Run };
