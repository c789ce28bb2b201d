export interface FlowState {
  rho: number;
  vx: number;
  vy: number;
  vz: number;
  p: number;
  Bx: number;
  By: number;
  Bz: number;
}

export type Flow = (x: number, y: number, z: number) => FlowState;

export interface Reference {
  /** Names the solution in a legend. */
  label: string;
  at(time: number): Flow;
}

export const velocityFields = ['vx', 'vy', 'vz'] as const;
export const magneticFields = ['Bx', 'By', 'Bz'] as const;

/** Far above the rounding of an expression, and loose enough for constants typed to eight digits. */
export const tolerance = 1e-7;

export function isClose(first: number, second: number): boolean {
  return Math.abs(first - second) <= tolerance * Math.max(Math.abs(first), Math.abs(second));
}

export function fieldStrengthOf({ Bx, By, Bz }: FlowState): number {
  return Math.hypot(Bx, By, Bz);
}

export function isSameState(first: FlowState, second: FlowState): boolean {
  const fieldScale = Math.max(fieldStrengthOf(first), fieldStrengthOf(second));
  return (
    isClose(first.rho, second.rho) &&
    isClose(first.p, second.p) &&
    velocityFields.every((name) => Math.abs(first[name] - second[name]) <= tolerance) &&
    magneticFields.every((name) => Math.abs(first[name] - second[name]) <= tolerance * fieldScale)
  );
}

/** The same state with the axes renamed in a cycle, so that `axis` becomes x. `-axis` undoes it. */
export function turned(state: FlowState, axis: number): FlowState {
  const result = { ...state };
  for (let target = 0; target < 3; target++) {
    const source = (target + axis + 3) % 3;
    result[velocityFields[target]] = state[velocityFields[source]];
    result[magneticFields[target]] = state[magneticFields[source]];
  }
  return result;
}
