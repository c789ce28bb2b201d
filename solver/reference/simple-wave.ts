import type { Problem } from '../problem/problem';
import { fieldStrengthOf, isClose, tolerance, type FlowState, type Reference } from './flow';
import { acousticSpeed, soundSpeedSquared, thermalAngle, type Direction } from './gas';
import { planeData, type PlaneData } from './plane-data';
import { findRoot } from './roots';

/** The direction of the one acoustic wave in the data, if entropy and the other's invariant are uniform. */
function directionOf(gamma: number, states: FlowState[]): Direction | undefined {
  const entropy = ({ rho, p }: FlowState): number => p / rho ** gamma;
  const isPlainGas = (state: FlowState): boolean =>
    state.vy === 0 &&
    state.vz === 0 &&
    fieldStrengthOf(state) === 0 &&
    isClose(entropy(state), entropy(states[0]));
  if (!states.every(isPlainGas)) return undefined;

  return ([1, -1] as const).find((direction) => {
    // J = artanh(v) -+ 2 artanh(cs / sqrt(gamma - 1)) / sqrt(gamma - 1): Zanotti and Dumbser, section 4.1.
    const invariant = ({ rho, vx, p }: FlowState): number =>
      Math.atanh(vx) - (2 * direction * thermalAngle(gamma, rho, p)) / Math.sqrt(gamma - 1);
    return states.every((state) => Math.abs(invariant(state) - invariant(states[0])) <= tolerance);
  });
}

/** When two characteristics first cross and a shock forms. */
function breakingTime({ positions, faces }: PlaneData, speeds: number[]): number {
  const following = [...speeds.slice(1), speeds[faces[0] === 'periodic' ? 0 : speeds.length - 1]];
  const steepest = Math.max(0, ...speeds.map((speed, i) => speed - following[i]));
  return (positions[1] - positions[0]) / steepest;
}

/** Applies to one isentropic acoustic wave, provided that the run ends before it breaks. */
export function simpleWaveReference(problem: Problem): Reference | undefined {
  const { gamma } = problem.physics;
  const data = planeData(problem);
  const direction = data && directionOf(gamma, data.states);
  if (!data || !direction) return undefined;

  const speedOf = ({ rho, vx, p }: FlowState): number =>
    acousticSpeed(soundSpeedSquared(gamma, rho, p), vx, 0, direction);
  if (problem.time.end >= breakingTime(data, data.states.map(speedOf))) return undefined;

  // Each state travels unchanged along a straight characteristic, whose foot is inside the light cone.
  const footOf = (x: number, time: number): number =>
    findRoot((foot) => foot + speedOf(data.stateAt(foot)) * time - x, x - time, x + time);
  return {
    label: 'Exact simple wave',
    at: (time) => data.toFlow((x) => data.stateAt(footOf(x, time))),
  };
}
