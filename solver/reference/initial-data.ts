import { compileInitial } from '../problem/initial';
import type { Boundary, Problem, Triple } from '../problem/problem';
import type { FlowState } from './flow';

export type InitialData = (points: Triple[]) => FlowState[];

export function initialData(problem: Problem): InitialData {
  const evaluate = compileInitial(problem);
  return (points) => {
    const [x, y, z] = [0, 1, 2].map((axis) => new Float64Array(points.map((point) => point[axis])));
    const { rho, vx, vy, vz, p, Bx, By, Bz } = evaluate(x, y, z, points.length);
    return points.map((_, i) => ({
      rho: rho[i],
      vx: vx[i],
      vy: vy[i],
      vz: vz[i],
      p: p[i],
      Bx: Bx[i],
      By: By[i],
      Bz: Bz[i],
    }));
  };
}

/** Irrational strides fill the domain evenly and fall in with no grid or wavelength. */
const strides = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)];

/** The points at which a symmetry of the initial data is put to the test. */
export function probePoints({ domain: { min, max, dimensions } }: Problem): Triple[] {
  return Array.from(
    { length: 4096 },
    (_, index) =>
      strides.map((stride, axis) =>
        axis < dimensions ? min[axis] + (((index + 1) * stride) % 1) * (max[axis] - min[axis]) : 0,
      ) as Triple,
  );
}

/** Whether waves leave through a face as if the gas went on. */
export function isOpen(face: Boundary): boolean {
  return face === 'outflow' || face === 'inflow';
}
