import { buildSolver } from '../build/solver';

export const setup = buildSolver;
