import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../solver/base/errors';
import type { Cell } from '../../solver/validation/cells';
import { validateCommand } from '../../solver/validation/command';
import { mostCrossings, pointAsymmetry, totalVariation } from '../../solver/validation/finest-grid';
import * as bounds from '../../solver/validation/measurement';
import { errorNorms } from '../../solver/validation/norms';
import { collect, formatResult } from '../../solver/validation/result';

const rasterOf = (...rows: number[][]) => rows.map((row) => Float64Array.from(row));

test('no bound lets NaN pass', () => {
  const { atMost, atLeast, below, above, exactly, between, within, reported } = bounds;
  for (const bound of [atMost, atLeast, below, above, exactly, between, within, reported]) {
    expect(bound('', NaN, 0, 1).passed, bound.name).toBe(false);
  }
});

test('splitting cells leaves the norms as they are', () => {
  const cell = (dx: number) => ({ x: 0, y: 0, z: 0, dx, dy: 2, dz: 1 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), (parts) => {
      const split = Array.from({ length: parts }, () => [cell(1 / parts), 5] as [Cell, number]);
      expect(errorNorms([[cell(3), -1], ...split], () => 1)).toEqual({
        mean: expect.closeTo(2.5, 12),
        rms: expect.closeTo(Math.sqrt(7), 12),
        l2: expect.closeTo(Math.sqrt(56), 12),
      });
    }),
    { seed: 4, numRuns: 10 },
  );
});

test('the measures of a picture tell its features apart', () => {
  expect(pointAsymmetry(rasterOf([1, 2], [2, 1]))).toBe(0);
  expect(pointAsymmetry(rasterOf([1, 1], [2, 2]))).toBeCloseTo(2 / 3);
  expect(mostCrossings(rasterOf([0, 0, 1, 1], [0, 1, 1, 1]), 0.5)).toBe(1);
  expect(mostCrossings(rasterOf([0, 0, 1, 1], [0, 1, 0, 1]), 0.5)).toBe(3);
  expect(totalVariation(rasterOf([0, 0.5, 1, 0.5]))).toBe(totalVariation(rasterOf([0, 0, 1, 1])));
  expect(totalVariation(rasterOf([0, 1, 0, 1]))).toBe(4);
});

test('a miss or an error fails a check, and is printed', async () => {
  const about = { name: 'sample', title: 'Sample' };
  async function* measure(value: number, error?: Error) {
    yield bounds.atMost('error', value, 1);
    if (error) throw error;
  }
  expect((await collect(about, measure(1))).passed).toBe(true);
  const [missed, broken] = [
    await collect(about, measure(2)),
    await collect(about, measure(1, new Error('no run'))),
  ];
  expect([missed.passed, broken.passed]).toEqual([false, false]);
  expect(formatResult(missed)).toMatch(/error +2 +<= 1 +MISS/);
  expect(formatResult(broken)).toContain('FAILED: no run');
});

test('an unknown check is refused', async () => {
  await expect(validateCommand({ full: false, json: false, only: 'alfven' })).rejects.toThrow(InputError);
});
