import type { Problem } from '../problem/problem';
import { fieldStrengthOf, isSameState, type Reference } from './flow';
import { isOpen } from './initial-data';
import { planeData } from './plane-data';
import { solveRiemann, type RiemannSolution } from './riemann-solver';

export interface RiemannReference extends Reference {
  /** Where the two states meet at the start. */
  jump: number;
  solution: RiemannSolution;
}

/** Applies to two constant states with no magnetic field that meet at a plane, between open ends. */
export function riemannReference(problem: Problem): RiemannReference | undefined {
  const data = planeData(problem);
  if (!data?.faces.every(isOpen)) return undefined;
  const { states, positions } = data;
  if (states.some((state) => fieldStrengthOf(state) > 0)) return undefined;

  const [left, right] = [states[0], states[states.length - 1]];
  const firstRight = states.findIndex((state) => !isSameState(state, left));
  if (firstRight < 0 || !states.slice(firstRight).every((state) => isSameState(state, right)))
    return undefined;

  let [before, jump] = [positions[firstRight - 1], positions[firstRight]];
  for (let halving = 0; halving < 52; halving++) {
    const middle = (before + jump) / 2;
    if (isSameState(data.stateAt(middle), left)) before = middle;
    else jump = middle;
  }

  const solution = solveRiemann(problem.physics.gamma, left, right);
  return {
    label: 'Exact Riemann solution',
    jump,
    solution,
    at: (time) => data.toFlow(time > 0 ? (x) => solution.along((x - jump) / time) : data.stateAt),
  };
}
