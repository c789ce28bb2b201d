import * as z from 'zod';
import { querySchema, type Answer } from '../../solver/analysis/queries';
import type { ProblemSummary } from '../../solver/problem/library';
import { unfoldingSchema } from '../../solver/problem/unfolding';
import type { RunProgress } from '../../solver/run/messages';
import type { Forecast } from '../../solver/setup/forecast';
import { slurmJobSchema } from '../../solver/setup/slurm';
import type { Run } from '../../solver/store/run-folder';
import { stateRequestSchema } from '../../solver/store/states';
import { exportRequests, type ExportReplies } from './export';

export type { Table } from './export';

export const MOST_CHARACTERS = 2 ** 20;
export const MOST_NAME_CHARACTERS = 200;
export const MOST_SWEPT = 100;

/** A built-in problem's name, or a path that the user chose. The main process refuses any other path. */
const source = z.string().max(4096);
const fileText = z.string().max(MOST_CHARACTERS);
const name = z.string().max(MOST_NAME_CHARACTERS);

export const labelSchema = z.object({
  /** What the library calls the run, if not its problem's title. */
  name: name.optional(),
  /** The runs of one sweep share an id. `parameter` is a dotted key, such as `parameters.shock_lorentz`. */
  sweep: z.object({ id: name, parameter: name, value: z.number() }).optional(),
});

export type Label = z.infer<typeof labelSchema>;

const setup = z.strictObject({
  source,
  /** The problem file as the user has edited it. */
  text: fileText,
  quality: z.enum(['quick', 'paper']),
  label: labelSchema.optional(),
});

export type Setup = z.infer<typeof setup>;

export const themeSchema = z.enum(['dark', 'light', 'system']);

export type ThemeName = z.infer<typeof themeSchema>;

export const themeNames: Record<ThemeName, string> = { light: 'Light', dark: 'Dark', system: 'System Theme' };

/** What a run may take of the machine. The memory is in bytes. */
export const limitsSchema = z.object({
  threads: z.int().min(1).max(1024).optional(),
  memoryBudget: z.number().positive().optional(),
});

const runPreferences = limitsSchema.extend({ runsFolder: source });

export type RunPreferences = z.infer<typeof runPreferences>;

/** What the native menus ask of the page. */
const command = z.enum([
  'gallery',
  'setup',
  'runs',
  'viewer',
  'save-problem',
  'export-figure',
  'export-movie',
  'export-data',
  'start',
  'pause',
  'stop',
  'undo',
  'redo',
  'reset-view',
  'preferences',
]);

export type Command = z.infer<typeof command>;

/** The arguments of everything that the page may ask. The preload and the handlers are typed from this. */
export const requests = {
  /** The page is listening, so events may begin. */
  ready: z.tuple([]),
  setTheme: z.tuple([themeSchema]),
  readPreferences: z.tuple([]),
  chooseRunsFolder: z.tuple([]),
  /** The folder must be the present one, or the last that `chooseRunsFolder` gave. */
  savePreferences: z.tuple([runPreferences]),
  /** The menus grey out the other commands. */
  offerCommands: z.tuple([z.array(command)]),
  /** The problems whose edits are in no file and no run. Quitting asks about them. */
  noteUnsaved: z.tuple([z.array(source)]),
  browse: z.tuple([z.enum(['run', 'problem'])]),
  /** Only the preload can name this path, from a file that the user dropped. */
  openDropped: z.tuple([source]),

  listProblems: z.tuple([]),
  /** Of a problem file or of a run. */
  readProblem: z.tuple([source]),
  saveProblem: z.tuple([source, fileText]),
  forecastSetup: z.tuple([setup]),
  exportSlurmJob: z.tuple([setup, slurmJobSchema]),

  /** Queues a run and shows it. */
  startRun: z.tuple([setup]),
  /** Queues all or none. With `reuse`, a run in the library that has the same problem stands in. */
  queueRuns: z.tuple([z.array(setup).min(1).max(MOST_SWEPT), z.enum(['fresh', 'reuse'])]),
  continueRun: z.tuple([source]),
  unqueueRun: z.tuple([source]),
  controlRun: z.tuple([z.enum(['pause', 'resume', 'stop'])]),
  /** Answers the offer to resume the runs that were cut short. */
  settleInterrupted: z.tuple([z.enum(['resume', 'dismiss'])]),

  listRuns: z.tuple([]),
  /** Reads a run without showing it. `run-changed` events then keep it current. */
  describeRun: z.tuple([source]),
  openRun: z.tuple([source]),
  renameRun: z.tuple([source, name]),
  revealRun: z.tuple([source]),
  extendRun: z.tuple([source, z.number()]),
  /** The frame to go on from, and the new end time. */
  branchRun: z.tuple([source, z.int().min(0), z.number()]),
  trashRun: z.tuple([source]),

  /** The flag says that the view on disk could not be used, and must be kept. */
  saveView: z.tuple([source, fileText, z.boolean()]),
  examineFrame: z.tuple([
    source,
    stateRequestSchema,
    z.array(querySchema).max(64),
    unfoldingSchema.optional(),
  ]),
  ...exportRequests,
};

/** What the requests resolve to. The rest resolve to nothing, and their effects arrive as events. */
interface Replies extends ExportReplies {
  readPreferences: RunPreferences;
  /** The folder, unless the user cancelled. */
  chooseRunsFolder: string | undefined;
  listProblems: ProblemSummary[];
  readProblem: string;
  /** The path, unless the user cancelled. */
  saveProblem: string | undefined;
  forecastSetup: Forecast;
  /** The job's folder, unless the user cancelled. */
  exportSlurmJob: string | undefined;
  /** The runs' folders. */
  queueRuns: string[];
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
  /** Its problem's. */
  title: string;
  sweep?: Label['sweep'];
  /** Why the run cannot be opened. */
  fault?: string;
  frames: { index: number; time: number }[];
  endTime: number;
  bytes: number;
  /** In milliseconds since 1970. */
  modified: number;
  isWrittenElsewhere: boolean;
}

/** The run that the solver is working on, or last worked on. */
export interface LiveRun {
  directory: string;
  phase: 'starting' | 'running' | 'pausing' | 'paused' | 'stopping' | 'ended';
  /** Why the solver has paused, if it was not asked to. */
  heldBecause?: string;
  progress?: RunProgress;
}

/** The folders of the runs that the solver has yet to do. */
export interface Backlog {
  queue: string[];
  /** Cut short by a crash or by quitting, and not yet resumed or dismissed. */
  interrupted: string[];
}

export type AppEvent =
  | { type: 'show-run'; run: Run; savedView?: string }
  | { type: 'show-problem'; source: string; text: string }
  | { type: 'run-changed'; run: Run }
  | { type: 'run-removed'; directory: string }
  | { type: 'library-changed'; backlog: Backlog }
  | { type: 'live'; live: LiveRun }
  | { type: 'notice'; directory: string; text: string }
  | { type: 'command'; command: Command }
  | { type: 'theme'; theme: ThemeName }
  | { type: 'graphics'; isSoftware: boolean }
  | { type: 'error'; message: string };

/** How a reply crosses IPC, which would otherwise wrap an error's message in its own. */
export type Reply = { value: unknown } | { error: string };

/** What the page finds at `window.rapidity`. */
export interface Bridge extends Omit<Requests, 'openDropped'> {
  openDropped(file: Blob): Promise<unknown>;
  listen(listener: (event: AppEvent) => void): void;
}

export type { ProblemSummary, Run };
