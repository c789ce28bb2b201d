import type { Problem } from '../problem/problem';
import { snapshotFieldsOf } from '../problem/snapshot-fields';
import { conservedNames } from '../problem/variables';
import { bytesPerLeaf } from './frame-layout';

/** Estimates in bytes. */
export interface Footprint {
  /** The peak of the process that runs it. */
  memory: number;
  /** One frame. */
  frame: number;
  /** All of the run's snapshots. */
  snapshots: number;
  /** All of its frames and snapshots. */
  disk: number;
}

/** Node, the threads and the HDF5 library. */
const BASE_MEMORY = 220e6;
/** For each leaf and conserved variable, by dimension. More axes mean more fluxes and more cells on edges. */
const MEMORY_PER_VALUE = { uniform: [36, 46, 70], refined: [56, 72, 96] };
/** HDF5's own structure. */
const FRAME_OVERHEAD = 12e3;
/** Rough, since they are compressed: a busy flow takes more, and gas at rest next to nothing. */
const SNAPSHOT_BYTES = { header: 400, value: 1.5 };

/** What a run of the problem takes when it has so many leaf cells, and takes so many base steps. */
export function footprintOf(problem: Problem, cells: number, steps = Infinity): Footprint {
  const perValue = MEMORY_PER_VALUE[problem.amr.levels > 0 ? 'refined' : 'uniform'];
  const perLeaf = conservedNames(problem).length * perValue[problem.domain.dimensions - 1];
  const frame = FRAME_OVERHEAD + cells * bytesPerLeaf(problem);
  const { output } = problem;
  const snapshot = SNAPSHOT_BYTES.header + cells * snapshotFieldsOf(problem).length * SNAPSHOT_BYTES.value;
  const snapshots = output.snapshots > 0 ? snapshot * (Math.min(output.snapshots, steps) + 1) : 0;
  return {
    memory: BASE_MEMORY + cells * perLeaf,
    frame,
    snapshots,
    disk: frame * (output.frames + 1) + snapshots,
  };
}
