import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitsFor, scaleOf } from '../../../renderer/colour/limits';
import { shaderScaleOf } from '../../../renderer/colour/shader-scale';
import { ticksOf } from '../../../renderer/drawing/axes/ticks';
import { rangeOf } from '../../../solver/analysis/range';
import { seeded } from './meshes';

test('any data and any typed limits give a scale that can be drawn', () => {
  const number = fc.oneof(fc.constantFrom(0, 1, -1), fc.float({ noNaN: true, noDefaultInfinity: true }));
  const wish = fc.record({
    scale: fc.constantFrom('linear', 'log', 'symlog'),
    min: fc.option(number),
    max: fc.option(number),
  });
  fc.assert(
    fc.property(fc.array(number), wish, fc.boolean(), (values, wished, centred) => {
      const limits = limitsFor(rangeOf(Float32Array.from(values)), wished, centred);
      const { min, max, scale, note } = limits;
      for (const { value } of ticksOf(limits, 6).ticks) expect(scaleOf(limits, 0, 1)(value)).not.toBeNaN();
      expect(max - min).toBeGreaterThan(0);
      expect(max - min).toBeLessThan(Infinity);
      if (scale === 'log') expect(min).toBeGreaterThan(0);
      if (scale !== wished.scale) expect(note).toBeDefined();
    }),
    { ...seeded, numRuns: 2000 },
  );
});

test('on a logarithmic scale the least count stands clear of zero', () => {
  expect(limitsFor(rangeOf(Float32Array.of(0, 1)), { scale: 'log' })).toMatchObject({ min: 0.1, max: 1 });
  expect(limitsFor(rangeOf(Float32Array.of(0, 1, 2)), { scale: 'log' })).toMatchObject({ min: 0.2, max: 2 });
});

test('a logarithmic scale starts at the least positive value, and says so', () => {
  const limits = limitsFor(rangeOf(Float32Array.of(-1, 0, 0.5, 64)), { scale: 'log' });
  expect(limits).toMatchObject({ min: 0.5, max: 64, scale: 'log', note: expect.stringContaining('zero') });
  expect(ticksOf(limits, 6).ticks.map(({ value }) => value)).toEqual([0.5, 1, 2, 5, 10, 20, 50]);
});

test('a limit that is asked for holds, unless a note says why it cannot', () => {
  const number = fc.oneof(
    fc.constantFrom(0, 1, -1, 1 + 1e-9),
    fc.double({ min: -1e60, max: 1e60, noNaN: true }),
  );
  const limit = fc.option(
    number.filter((value) => value === 0 || Math.abs(value) > 1e-60),
    { freq: 2 },
  );
  const wish = fc.record({ scale: fc.constantFrom('linear', 'log', 'symlog'), min: limit, max: limit });
  fc.assert(
    fc.property(fc.array(number), wish, fc.boolean(), (values, wished, centred) => {
      const range = rangeOf(Float32Array.from(values));
      const limits = limitsFor(range, wished, centred);
      const { min, max, scale } = wished;
      const isReversed = min !== null && max !== null && min >= max;
      if (isReversed || (scale === 'log' && min !== null && min <= 0)) expect(limits.note).toBeDefined();
      else expect([limits.min, limits.max]).toEqual([min ?? limits.min, max ?? limits.max]);
      const { limits: ends, places, threshold } = shaderScaleOf(limits, range);
      expect([...ends, ...places, threshold].map(Math.fround).every(Number.isFinite)).toBe(true);
      expect(Math.fround(ends[1])).toBeGreaterThan(Math.fround(ends[0]));
    }),
    { ...seeded, numRuns: 2000 },
  );
});
