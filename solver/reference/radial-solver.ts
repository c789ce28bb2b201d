import { heat, soundSpeedSquared } from './gas';
import { conservedOf, hllcFlux, recover, type Densities, type RadialState } from './radial-gas';

/** Shells of equal width from r = 0. With 2 dimensions they are cylindrical, with 1 plane. */
export interface RadialGrid {
  gamma: number;
  dimensions: number;
  width: number;
}

/** Light crosses this share of a shell in a step, so no wave can outrun the scheme. */
export const courant = 0.9;

function isSame(first: RadialState, second: RadialState): boolean {
  return first.rho === second.rho && first.v === second.v && first.p === second.p;
}

/** The shells that can change in a step, the end left out. Uniform gas at rest stays as it is. */
export function activeRange(shells: readonly RadialState[]): [number, number] {
  const [centre, far] = [shells[0], shells[shells.length - 1]];
  let [from, to] = [0, shells.length];
  while (from < to && centre.v === 0 && isSame(shells[from], centre)) from++;
  while (to > from && far.v === 0 && isSame(shells[to - 1], far)) to--;
  return [Math.max(0, from - 1), Math.min(shells.length, to + 1)];
}

/** Van Leer's monotonised central slope. */
function limitedSlope(before: number, here: number, after: number): number {
  const back = here - before;
  const forward = after - here;
  if (back * forward <= 0) return 0;
  return Math.sign(back) * Math.min(2 * Math.abs(back), 2 * Math.abs(forward), Math.abs(back + forward) / 2);
}

function isAdmissible({ rho, v, p }: RadialState): boolean {
  return rho > 0 && p > 0 && Math.abs(v) < 1;
}

/** A shell's states at its inner and outer face, half a step on: the primitive equations with limited slopes. */
function predictFaces(
  { gamma, dimensions, width }: RadialGrid,
  shells: readonly RadialState[],
  index: number,
  step: number,
): [RadialState, RadialState] {
  const here = shells[index];
  const { rho, v, p } = here;
  const before = index > 0 ? shells[index - 1] : { rho, v: -v, p };
  const after = shells[Math.min(index + 1, shells.length - 1)];
  const dRho = limitedSlope(before.rho, rho, after.rho);
  const dV = limitedSlope(before.v, v, after.v);
  const dP = limitedSlope(before.p, p, after.p);

  const soundSquared = soundSpeedSquared(gamma, rho, p);
  const divergence = dV + ((dimensions - 1) * v) / (index + 0.5);
  const pRate = -(v * (1 - soundSquared) * dP + gamma * p * divergence) / (1 - v * v * soundSquared);
  const vRate = -v * dV - ((1 - v * v) * (dP + v * pRate)) / (rho * (1 + heat(gamma, rho, p)));
  const rhoRate = -v * dRho + (rho * (pRate + v * dP)) / (gamma * p);

  const half = step / (2 * width);
  const [midRho, midV, midP] = [rho + half * rhoRate, v + half * vRate, p + half * pRate];
  const inner = { rho: midRho - dRho / 2, v: midV - dV / 2, p: midP - dP / 2 };
  const outer = { rho: midRho + dRho / 2, v: midV + dV / 2, p: midP + dP / 2 };
  return isAdmissible(inner) && isAdmissible(outer) ? [inner, outer] : [here, here];
}

/** One MUSCL-Hancock step, or one of Godunov's first-order method. Undefined if a shell ends unphysical. */
function tryStep(
  grid: RadialGrid,
  shells: readonly RadialState[],
  step: number,
  secondOrder: boolean,
): RadialState[] | undefined {
  const { gamma, dimensions, width } = grid;
  const facesOf = (index: number): [RadialState, RadialState] =>
    secondOrder ? predictFaces(grid, shells, index, step) : [shells[index], shells[index]];
  const areaOf = (face: number): number => (dimensions === 3 ? face * face : dimensions === 2 ? face : 1);

  const [from, to] = activeRange(shells);
  const next = shells.slice();
  let faces = facesOf(from);
  const inside = from > 0 ? facesOf(from - 1)[1] : { ...faces[0], v: -faces[0].v };
  let entering: Densities = hllcFlux(gamma, inside, faces[0]);
  for (let index = from; index < to; index++) {
    const beyond = facesOf(Math.min(index + 1, shells.length - 1));
    const leaving = hllcFlux(gamma, faces[1], beyond[0]);
    const [inner, outer] = [areaOf(index), areaOf(index + 1)];
    const rate = (step * dimensions) / (width * (outer * (index + 1) - inner * index));
    // The pressure on the sides of a wedge of the shell, the geometric source (dimensions - 1) p / r.
    const sides = (faces[0].p + faces[1].p) / 2;
    const { D, S, U } = conservedOf(gamma, shells[index]);
    const updated = recover(
      gamma,
      D - rate * (outer * leaving.D - inner * entering.D),
      S - rate * (outer * (leaving.S - sides) - inner * (entering.S - sides)),
      U - rate * (outer * leaving.U - inner * entering.U),
      shells[index].p,
    );
    if (!updated) return undefined;
    next[index] = updated;
    faces = beyond;
    entering = leaving;
  }
  return next;
}

/** The shells a step later. A step that fails is taken at first order, and then in halves. */
export function advance(grid: RadialGrid, shells: readonly RadialState[], step: number): RadialState[] {
  const next = tryStep(grid, shells, step, true) ?? tryStep(grid, shells, step, false);
  if (next) return next;
  if (step < 1e-2 * grid.width) throw new Error('The radial reference solution has become unphysical.');
  return advance(grid, advance(grid, shells, step / 2), step / 2);
}
