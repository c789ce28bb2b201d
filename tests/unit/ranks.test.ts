import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExactSum } from '../../solver/engine/exact-sum';
import { balancedCuts } from '../../solver/ranks/territory';

const settings = { seed: 9, numRuns: 1000 };

test('an exact sum is the nearest number to the true one, however its terms are grouped', () => {
  const term = fc.tuple(fc.integer({ min: -(2 ** 20), max: 2 ** 20 }), fc.integer({ min: 0, max: 160 }));
  const property = fc.property(fc.array(fc.array(term, { maxLength: 6 }), { maxLength: 5 }), (groups) => {
    const parts = groups.map((terms) => {
      const sum = new ExactSum();
      for (const [digits, shift] of terms) sum.add(digits * 2 ** shift);
      return sum.parts;
    });
    const exact = groups
      .flat()
      .reduce((total, [digits, shift]) => total + (BigInt(digits) << BigInt(shift)), 0n);
    expect(ExactSum.of(parts)).toBe(Number(exact));
  });
  fc.assert(property, settings);
  // A tie between two numbers, which only the smallest term breaks.
  expect(ExactSum.of([[2 ** 53], [1], [2 ** -60]])).toBe(2 ** 53 + 2);
});

test('ranges cover every tile once, and none outweighs the mean by more than the heaviest tile', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 60 });
  const property = fc.property(weights, fc.integer({ min: 1, max: 12 }), (list, ranks) => {
    const cuts = balancedCuts(list, ranks);
    expect(cuts).toHaveLength(ranks + 1);
    const ranges = cuts.slice(1).map((end, rank) => list.slice(cuts[rank], end));
    expect(ranges.flat()).toEqual(list);
    const total = (some) => some.reduce((sum, weight) => sum + weight, 0);
    expect(Math.max(...ranges.map(total))).toBeLessThanOrEqual(total(list) / ranks + Math.max(...list));
  });
  fc.assert(property, settings);
});
