import type { FlowState } from './flow';
import type { Direction } from './gas';
import { waveTo, type PlaneState, type Wave } from './riemann-waves';
import { findRoot } from './roots';

export interface RiemannSolution {
  /** Between the two waves. It is 0 if they leave a vacuum. */
  pressure: number;
  /** Of the contact, or of the middle of the vacuum. */
  velocity: number;
  left: Wave;
  right: Wave;
  /** The state on the ray x / t = `speed`. */
  along(speed: number): FlowState;
}

function planeState({ rho, vx, vy, vz, p }: FlowState): PlaneState {
  return { rho, normal: vx, tangential: Math.hypot(vy, vz), p };
}

/** The pressure at which both waves leave the gas with the same normal velocity. */
function starPressure(gamma: number, left: PlaneState, right: PlaneState): number {
  const closingSpeed = (p: number): number =>
    waveTo(gamma, left, p, -1).behind.normal - waveTo(gamma, right, p, 1).behind.normal;
  if (closingSpeed(0) <= 0) return 0;

  let low = Math.min(left.p, right.p);
  let high = Math.max(left.p, right.p);
  while (closingSpeed(low) < 0) [low, high] = [low / 100, low];
  while (closingSpeed(high) > 0) [low, high] = [high, high * 100];
  if (low === 0) return 0;
  return Math.exp(findRoot((logarithm) => closingSpeed(Math.exp(logarithm)), Math.log(low), Math.log(high)));
}

function sampleSide(ahead: FlowState, wave: Wave, direction: Direction, speed: number): FlowState {
  if (direction * speed >= direction * wave.head) return ahead;
  const { rho, normal, tangential, p } =
    direction * speed > direction * wave.tail ? wave.inside(speed) : wave.behind;
  const stretch = tangential === 0 ? 0 : tangential / Math.hypot(ahead.vy, ahead.vz);
  return { ...ahead, rho, vx: normal, vy: ahead.vy * stretch, vz: ahead.vz * stretch, p };
}

/** The exact solution of the Riemann problem along x for an ideal gas with no magnetic field. */
export function solveRiemann(gamma: number, leftState: FlowState, rightState: FlowState): RiemannSolution {
  const pressure = starPressure(gamma, planeState(leftState), planeState(rightState));
  const left = waveTo(gamma, planeState(leftState), pressure, -1);
  const right = waveTo(gamma, planeState(rightState), pressure, 1);
  const velocity = (left.behind.normal + right.behind.normal) / 2;

  const along = (speed: number): FlowState => {
    // A vacuum has no velocity of its own; x / t joins those of its two edges.
    if (pressure === 0 && speed > left.tail && speed < right.tail) {
      return { ...leftState, rho: 0, vx: speed, vy: 0, vz: 0, p: 0 };
    }
    return speed < velocity
      ? sampleSide(leftState, left, -1, speed)
      : sampleSide(rightState, right, 1, speed);
  };
  return { pressure, velocity, left, right, along };
}
