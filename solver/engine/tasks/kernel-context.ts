import { createRequire } from 'node:module';
import { kernelArgsOf } from '../../backend/kernel-args';
import { loadKernels } from '../../backend/load-kernels';
import type { Kernels } from '../../backend/load-kernels';
import { variantOf } from '../../backend/variant-of';
import type { KernelArgs } from '../../kernels/args';
import type { Heap } from '../../kernels/core/lanes';
import type { Problem } from '../../problem/problem';
import { IndicatorFormulas } from './indicator-formulas';
import { InitialData } from './initial-data';

export type KernelName = keyof Kernels['tasks'];
export type TaskName = KernelName | 'fillInitialData' | 'fillInflow' | 'indicate';
/** Works on one tile, given up to two numbers that are the same for the whole pass. */
export type Task = (tile: number, first: number, second: number) => number;

type Entry = (args: unknown, ...numbers: number[]) => number | undefined;
type Addon = Record<KernelName, Entry> & { bind(args: object): unknown; threadSeconds?: () => number };

/** What a thread needs to join a run. It can be posted to a worker. */
export interface WorkerConfig {
  problem: Problem;
  /** The path of the native kernels, if they are used. */
  addon: string | undefined;
  heap: Heap;
  directory: Int32Array;
  scratch: number;
  /** Whether to time the tiles, so that ranks can share them out. */
  isTimed: boolean;
}

/** One thread's kernel arguments, and the tasks bound to it on either backend. */
export class KernelContext {
  readonly kernels: Kernels;
  readonly args: KernelArgs;
  readonly problem: Problem;
  private readonly addon: Addon | undefined;
  private readonly isTimed: boolean;
  private initialData: InitialData | undefined;
  private formulas: IndicatorFormulas | undefined;
  private handle: unknown;
  private boundSlabs = 0;

  constructor({ problem, addon, heap, directory, scratch, isTimed }: WorkerConfig) {
    this.isTimed = isTimed;
    this.problem = problem;
    this.kernels = loadKernels(variantOf(problem));
    this.args = kernelArgsOf(problem, heap, directory, scratch);
    this.addon = addon === undefined ? undefined : (createRequire(import.meta.url)(addon) as Addon);
  }

  /** Valid until the heap next grows. */
  task(name: TaskName): Task {
    if (name === 'fillInitialData' || name === 'fillInflow') {
      const data = (this.initialData ??= new InitialData(this));
      return (tile) => data[name](tile);
    }
    if (name === 'indicate') {
      const formulas = (this.formulas ??= new IndicatorFormulas(this));
      const [describe, mark] = [this.task('describeHalo'), this.task('markTile')];
      return (tile) => {
        if (this.args.indicatorCount > 0) describe(tile, 0, 0);
        formulas.evaluate(tile);
        return mark(tile, 0, 0);
      };
    }
    const { args, addon } = this;
    if (addon && this.boundSlabs !== args.heap.length) {
      this.handle = addon.bind({ ...args, heap: args.heap.map((slab) => new Uint8Array(slab)) });
      this.boundSlabs = args.heap.length;
    }
    const entry = (addon ?? this.kernels.tasks)[name] as Entry;
    const handle = addon ? this.handle : args;
    const task: Task = (tile, first, second) => entry(handle, tile, first, second) ?? 0;
    return name === 'predictTile' && this.isTimed ? this.timed(task) : task;
  }

  private timed(task: Task): Task {
    const { PREDICTION_SECONDS, reportOf } = this.kernels.tile;
    // A thread that the system has put aside for a while says nothing about its tile.
    const clock = this.addon?.threadSeconds ?? ((): number => performance.now() / 1000);
    return (tile, first, second) => {
      const start = clock();
      const result = task(tile, first, second);
      const seconds = clock() - start;
      const report = reportOf(this.args.heap, tile);
      const before = report[PREDICTION_SECONDS] || seconds;
      report[PREDICTION_SECONDS] = before + 0.3 * (Math.min(seconds, 2 * before) - before);
      return result;
    };
  }
}
