import { expect, test } from 'vitest';
import { evaluateField, fieldNamed } from '../../../solver/analysis/fields';
import { rangeOf } from '../../../solver/analysis/range';
import { fields, fieldsOf } from '../../../solver/problem/fields';
import { listProblems, loadProblem } from '../../../solver/problem/library';

const namesIn = (problem: string): string[] => fieldsOf(loadProblem(problem).problem).map(({ name }) => name);
const { physics } = loadProblem('explosion-3d').problem;

function valueOf(name: string, state: Record<string, number>): number {
  const columns = Object.entries(state).map(([input, value]) => [input, Float32Array.of(value)]);
  return evaluateField(fieldNamed(name), Object.fromEntries(columns), physics)[0];
}

test('a run offers only the fields that it has', () => {
  expect(namesIn('explosion-3d')).not.toContain('magnetic-pressure');
  expect(namesIn('explosion-3d')).not.toContain('tracer');
  expect(namesIn('rotor')).toContain('magnetic-pressure');
  expect(namesIn('richtmyer-meshkov')).toContain('tracer');
});

test.each(listProblems())('$name first shows a field that it has', ({ name }) => {
  expect(namesIn(name)).toContain(loadProblem(name).problem.view.field ?? 'rho');
});

test.each(fields.filter(({ differentiates }) => !differentiates))(
  '$name needs no more than the inputs it declares',
  ({ name, inputs }) => {
    expect(valueOf(name, Object.fromEntries(inputs.map((input) => [input, 0.5])))).toBeGreaterThan(0);
  },
);

test('derived fields follow their definitions', () => {
  const state = { rho: 2, p: 3, vx: 0.6, vy: 0, vz: 0, D: 2.5, Bx: 1, By: 2, Bz: 0 };
  expect(valueOf('speed', state)).toBeCloseTo(0.6, 6);
  expect(valueOf('lorentz', state)).toBeCloseTo(1.25, 6);
  expect(valueOf('internal-energy', state)).toBeCloseTo(4.5, 6);
  expect(valueOf('temperature', state)).toBeCloseTo(1.5, 6);
  expect(valueOf('beta', state)).toBeCloseTo(6 / (1 + (2 / 1.25) ** 2), 6);
  // A boost keeps the parallel field and divides the other by W.
  expect(valueOf('magnetic-pressure', state)).toBeCloseTo((1 + (2 / 1.25) ** 2) / 2, 6);
});

test('the Lorentz factor keeps its digits at rest and near light speed', () => {
  expect(valueOf('lorentz', { rho: 0.3, D: 0.3000001, vx: 0, vy: 0, vz: 0 })).toBe(1);
  expect(valueOf('lorentz', { rho: 0.3, D: 900, vx: Math.sqrt(1 - 1 / 9e6), vy: 0, vz: 0 })).toBeCloseTo(
    3000,
    2,
  );
});

test('the Mach number is 1 at the speed of sound, and Newtonian in slow cold gas', () => {
  const machAt = (vx: number, p: number): number =>
    valueOf('mach', { rho: 1, p, vx, vy: 0, vz: 0, D: 1 / Math.sqrt(1 - vx ** 2) });
  expect(machAt(Math.sqrt(physics.gamma - 1), 1e8)).toBeCloseTo(1, 5);
  expect(machAt(3e-4, 1e-8 / physics.gamma)).toBeCloseTo(3, 5);
});

test('a Taub-Mathews gas is 5/3 when cold and 4/3 when hot, whatever gamma says', () => {
  const { physics: taub } = loadProblem('relativistic-jet', { set: ['physics.eos=taub-mathews'] }).problem;
  const at = (name: string, p: number) =>
    evaluateField(fieldNamed(name), { rho: [1], p: [p], vx: [0.6], vy: [0], vz: [0], D: [1.25] }, taub)[0];
  expect(at('internal-energy', 1e-6) / 1e-6).toBeCloseTo(1.5, 4);
  expect(at('internal-energy', 1e6) / 1e6).toBeCloseTo(3, 4);
  expect(at('mach', 1e6)).toBeCloseTo(0.75 * Math.SQRT2, 4);
});

test('a range knows where a logarithmic scale can start', () => {
  expect(rangeOf(Float32Array.of(4, -2, 0, 0.5, NaN, Infinity))).toEqual({
    min: -2,
    max: 4,
    leastPositive: 0.5,
  });
  expect(rangeOf(Float32Array.of(0, -1)).leastPositive).toBe(Infinity);
});
