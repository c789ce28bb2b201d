import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listProblems, loadProblem } from '../../solver/problem/library';
import { referenceFor, type Reference } from '../../solver/reference';
import { alfvenSpeed } from '../../solver/reference/alfven-wave';
import { integrate } from '../../solver/reference/quadrature';

const attempt = (name: string, ...set: string[]) => referenceFor(loadProblem(name, { set }).problem);

function reference(name: string, ...set: string[]): Reference {
  const found = attempt(name, ...set);
  if (!found) throw new Error(`No reference applies to ${name}.`);
  return found;
}

const tenths = (min: number, max: number) => fc.integer({ min, max }).map((count) => count / 10);

test('every built-in problem that names a reference has one', () => {
  for (const { name } of listProblems()) {
    for (const quality of ['quick', 'paper'] as const) {
      const { problem } = loadProblem(name, { quality });
      expect(referenceFor(problem) !== undefined, name).toBe(problem.reference !== undefined);
    }
  }
});

describe('the simple wave', () => {
  test('keeps its rest mass as it steepens', () => {
    fc.assert(
      fc.property(tenths(1, 10), tenths(1, 1000), (amplitude, K) => {
        const wave = reference(
          'isentropic-wave',
          `parameters.amplitude=${amplitude}`,
          `parameters.K=${K}`,
          'time.end=0.3',
        );
        const mass = (time: number) => {
          const flow = wave.at(time);
          const density = (x: number) => {
            const { rho, vx } = flow(x, 0, 0);
            return rho / Math.sqrt(1 - vx * vx);
          };
          return integrate(density, -0.4, 0.8, 120);
        };
        expect(mass(0.3)).toBeCloseTo(mass(0), 6);
      }),
      { seed: 2, numRuns: 4 },
    );
  });

  test('carries its crest at the sum of the flow and sound speeds', () => {
    const wave = reference('isentropic-wave');
    const crest = wave.at(0)(0, 0, 0);
    const sound = Math.sqrt(((5 / 3) * crest.p) / (crest.rho + 2.5 * crest.p));
    expect(crest.rho).toBeCloseTo(1 + 1 / Math.E, 12);
    expect(wave.at(1)((crest.vx + sound) / (1 + crest.vx * sound), 0, 0).rho).toBeCloseTo(crest.rho, 12);
  });

  test.for(['time.end=2', 'initial.vx=0', 'initial.p=100', 'initial.vy=0.1'])(
    'does not apply with %s',
    (setting) => {
      expect(attempt('isentropic-wave', setting)).toBeUndefined();
    },
  );
});

describe('the Alfvén wave', () => {
  test('has the known speed', () => {
    expect(alfvenSpeed(4 / 3, reference('alfven-wave').at(0)(1, 1, 0))).toBeCloseTo(0.38196601125, 10);
  });

  test('satisfies the transverse momentum equation for any parameters', () => {
    fc.assert(
      fc.property(tenths(1, 30), tenths(1, 30), fc.integer({ min: 1, max: 3 }), (B0, eta, k) => {
        const wave = reference(
          'alfven-wave',
          `parameters.B0=${B0}`,
          `parameters.eta=${eta}`,
          `parameters.k=${k}`,
        );
        const momentum = (time: number, x: number) => {
          const { rho, p, vy, vz, Bx, By, Bz } = wave.at(time)(x, 0, 0);
          const contraction = 1 - vy * vy - vz * vz;
          const alignment = vy * By + vz * Bz;
          const inertia = (rho + 4 * p) / contraction + Bx * Bx + By * By + Bz * Bz;
          return { density: inertia * vy - alignment * By, flux: -Bx * (By * contraction + alignment * vy) };
        };
        const step = 1e-5;
        const rate = (momentum(3 + step, 1).density - momentum(3 - step, 1).density) / (2 * step);
        const outflow = (momentum(3, 1 + step).flux - momentum(3, 1 - step).flux) / (2 * step);
        expect(rate + outflow).toBeCloseTo(0, 5);
      }),
      { seed: 3, numRuns: 10 },
    );
  });

  test.for(['parameters.k=1.5', 'initial.Bz=0', 'parameters.alfven_speed=0.3', 'domain.boundary=outflow'])(
    'does not apply with %s',
    (setting) => {
      expect(attempt('alfven-wave', setting)).toBeUndefined();
    },
  );
});
