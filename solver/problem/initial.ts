import { constantsOfProblem } from './constants';
import { SettingError } from './fault';
import type { InitialField, Problem } from './problem';
import { BLOCK, Program, type Definition, type Value } from './program';

export const INITIAL_FIELDS: InitialField[] = ['rho', 'vx', 'vy', 'vz', 'p', 'Bx', 'By', 'Bz', 'tracer'];

export type InitialColumns = Record<InitialField, Float64Array>;

/** The state at the first `count` points. The columns are overwritten by the next call. */
export type InitialSampler = (
  x: Float64Array,
  y: Float64Array,
  z: Float64Array,
  count: number,
) => InitialColumns;

interface InitialProgram {
  program: Program;
  /** The columns that the program reads x, y and z from. */
  position: Float64Array[];
  fields: Record<InitialField, Value>;
}

function byField<T>(make: (field: InitialField) => T): Record<InitialField, T> {
  return Object.fromEntries(INITIAL_FIELDS.map((field) => [field, make(field)])) as Record<InitialField, T>;
}

export function initialProgram(problem: Problem): InitialProgram {
  const { initial } = problem;
  const position = [0, 1, 2].map(() => new Float64Array(BLOCK));
  const [x, y, z] = position;
  const values = new Map<string, Value>(Object.entries({ ...constantsOfProblem(problem), x, y, z }));
  const definitions = byField<Definition>((field) => ({
    path: ['initial', field],
    text: initial[field] ?? '0',
  }));
  const r = { path: ['initial'], text: 'sqrt(x*x + y*y + z*z)' };
  const program = new Program(values, new Map(Object.entries({ ...definitions, r })));
  return { program, position, fields: byField((field) => program.compile(definitions[field])) };
}

export function compileInitial(problem: Problem): InitialSampler {
  const { program, position, fields } = initialProgram(problem);
  let buffers = byField(() => new Float64Array(0));

  return (x, y, z, count) => {
    if (count > buffers.rho.length) buffers = byField(() => new Float64Array(count));
    const axes = [x, y, z].slice(0, problem.domain.dimensions);
    const columns = byField((field) => buffers[field].subarray(0, count));
    for (let start = 0; start < count; start += BLOCK) {
      const end = Math.min(start + BLOCK, count);
      axes.forEach((axis, at) => position[at].set(axis.subarray(start, end)));
      program.run(end - start);
      for (const field of INITIAL_FIELDS) {
        const value = fields[field];
        if (typeof value === 'number') columns[field].fill(value, start, end);
        else columns[field].set(value.subarray(0, end - start), start);
      }
    }
    const point = firstUnphysical(columns, count);
    if (point >= 0) throw explain(columns, point, axes);
    return columns;
  };
}

function firstUnphysical({ rho, vx, vy, vz, p, Bx, By, Bz, tracer }: InitialColumns, count: number): number {
  for (let i = 0; i < count; i++) {
    const physical =
      rho[i] > 0 &&
      p[i] > 0 &&
      vx[i] * vx[i] + vy[i] * vy[i] + vz[i] * vz[i] < 1 &&
      tracer[i] >= 0 &&
      tracer[i] <= 1 &&
      // Zero times anything but a finite number is NaN.
      0 * rho[i] + 0 * p[i] + 0 * Bx[i] + 0 * By[i] + 0 * Bz[i] === 0;
    if (!physical) return i;
  }
  return -1;
}

function explain(columns: InitialColumns, point: number, axes: Float64Array[]): SettingError {
  const state = byField((field) => columns[field][point]);
  const short = (value: number): number => Number(value.toPrecision(6));
  const place = axes.map((axis, at) => `${'xyz'[at]} = ${short(axis[point])}`).join(', ');
  const fault = (field: InitialField, rule: string): SettingError =>
    new SettingError(['initial', field], `it is ${state[field]} at ${place}, but must be ${rule}.`);

  for (const field of INITIAL_FIELDS)
    if (!Number.isFinite(state[field])) return fault(field, 'a finite number');
  for (const field of ['rho', 'p'] as const) if (state[field] <= 0) return fault(field, 'positive');
  if (state.tracer < 0 || state.tracer > 1) return fault('tracer', 'within [0, 1]');
  const velocity = [state.vx, state.vy, state.vz];
  const sizes = velocity.map(Math.abs);
  return new SettingError(
    ['initial', `v${'xyz'[sizes.indexOf(Math.max(...sizes))]}`],
    `the velocity (${velocity.map(short).join(', ')}) at ${place} has |v| = ${short(Math.hypot(...velocity))}, ` +
      'but must stay below 1, the speed of light.',
  );
}
