import type { Problem } from '../problem/problem';
import { isSameState, type FlowState, type Reference } from './flow';
import { heat } from './gas';
import { planeData } from './plane-data';

/** The speed of a circularly polarised wave of any amplitude: Del Zanna et al., A&A 473 (2007) 11. */
export function alfvenSpeed(gamma: number, { rho, p, Bx, By, Bz }: FlowState): number {
  const transverse = Math.hypot(By, Bz);
  const inertia = rho * (1 + heat(gamma, rho, p)) + Bx * Bx + transverse * transverse;
  const root = Math.sqrt(1 - ((2 * Bx * transverse) / inertia) ** 2);
  return Math.abs(Bx) * Math.sqrt(2 / (inertia * (1 + root)));
}

/** Applies to a transverse field of constant strength that turns along a periodic axis, in uniform gas. */
export function alfvenReference(problem: Problem): Reference | undefined {
  const data = planeData(problem);
  if (data?.faces[0] !== 'periodic') return undefined;
  const [first] = data.states;
  // The phase must also join up across the ends, or the data hold a jump that is no part of the wave.
  const seam = 1e-12 * (data.max - data.min);
  if (first.Bx === 0 || !isSameState(data.stateAt(data.min + seam), data.stateAt(data.max - seam)))
    return undefined;

  const strength = Math.hypot(first.By, first.Bz);
  const speed = alfvenSpeed(problem.physics.gamma, first);
  const velocity = [speed, -speed].find((candidate) =>
    data.states.every((state) => {
      const phase = Math.atan2(state.Bz, state.By);
      const [By, Bz] = [strength * Math.cos(phase), strength * Math.sin(phase)];
      const [vy, vz] = [(-candidate * By) / first.Bx, (-candidate * Bz) / first.Bx];
      return isSameState(state, { ...first, vx: 0, vy, vz, By, Bz });
    }),
  );
  if (velocity === undefined) return undefined;

  return {
    label: 'Exact Alfvén wave',
    at: (time) => data.toFlow((x) => data.stateAt(x - velocity * time)),
  };
}
