import { compileInitial, type InitialSampler } from './initial';
import type { Problem } from './problem';

/** Keeps the probes off round numbers, where a formula may jump or be singular. */
export const OFFSET = 0.381966;

export const COMPONENTS = ['Bx', 'By', 'Bz'] as const;

/** Reads B's component along an axis, at points given as shares of the domain. */
export class FieldProbe {
  readonly axes: number[];
  readonly lengths: number[];
  private readonly sample: InitialSampler;

  constructor(private readonly problem: Problem) {
    const { dimensions, min, max } = problem.domain;
    this.axes = [0, 1, 2].slice(0, dimensions);
    this.lengths = this.axes.map((axis) => max[axis] - min[axis]);
    this.sample = compileInitial(problem);
  }

  isPeriodic(axis: number): boolean {
    return this.problem.domain.boundary[axis][0] === 'periodic';
  }

  position(axis: number, share: number): number {
    return this.problem.domain.min[axis] + (share % 1) * this.lengths[axis];
  }

  read(component: number, count: number, shareAt: (point: number, axis: number) => number): Float64Array {
    const [x, y, z] = [0, 1, 2].map(() => new Float64Array(count));
    for (const axis of this.axes) {
      const column = [x, y, z][axis];
      for (let point = 0; point < count; point++) column[point] = this.position(axis, shareAt(point, axis));
    }
    return this.sample(x, y, z, count)[COMPONENTS[component]];
  }
}
