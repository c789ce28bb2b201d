import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Limits, ScaleKind } from '../../../renderer/colour/limits';
import { scaledName, ticksOf } from '../../../renderer/drawing/axes/ticks';
import { plainText } from '../../../renderer/drawing/text/notation';
import { seeded } from './meshes';

function reading(min: number, max: number, scale: ScaleKind = 'linear', name = '$x$'): string {
  const chosen = ticksOf({ min, max, scale }, 4);
  return `${chosen.ticks.map(({ text }) => text).join(' ')} | ${scaledName(name, chosen)}`;
}

test('the numbers on an axis keep one style', () => {
  expect(reading(-1, 0.7)).toBe('−1.0 −0.5 0.0 0.5 | $x$');
  expect(reading(0.1, 100, 'log')).toBe('0.1 1 10 100 | $x$');
  expect(reading(1e-4, 1e-2, 'log', '$p$')).toBe('1 2 5 10 20 50 100 | $p$ / $10^{-4}$');
  expect(reading(1e-5, 1e-2, 'log')).toBe('$10^{-5}$ $10^{-4}$ $10^{-3}$ $10^{-2}$ | $x$');
});

test('a box has the same ticks in any unit and at any origin', () => {
  const ticks = '0.0 0.2 0.4 0.6 0.8 1.0';
  expect(reading(0, 1)).toBe(`${ticks} | $x$`);
  expect(reading(0, 1e15)).toBe(`${ticks} | $x$ / $10^{15}$`);
  expect(reading(0, 1e-15)).toBe(`${ticks} | $x$ / $10^{-15}$`);
  expect(reading(1e5, 1e5 + 1)).toBe(`${ticks} | $x$ − $10^{5}$`);
  expect(reading(-1e9, 1 - 1e9)).toBe(`${ticks} | $x$ + $10^{9}$`);
  expect(reading(2.5e24, 2.5e24 + 1e15)).toBe(`${ticks} | ($x$ − $2.5×10^{24}$) / $10^{15}$`);
  expect(reading(1e9 + 0.3, 1e9 + 0.32)).toBe('0.300 0.305 0.310 0.315 0.320 | $x$ − $10^{9}$');
});

test('a name takes the offset and the power of ten without ambiguity', () => {
  const named = (name: string, offset: number, power: number): string =>
    plainText(scaledName(name, { offset, power }));
  expect(named('Rest-mass density $ρ$', 0, -40)).toBe('Rest-mass density ρ / 10−40');
  expect(named('Pressure $p$', 1, -6)).toBe('Pressure (p − 1) / 10−6');
  expect(named('rho + p', 0, 38)).toBe('(rho + p) / 1038');
  expect(named('', 1000, -4)).toBe('×10−4 + 1000');
});

test('ticks never repeat, and each says where it stands', () => {
  const span = fc.tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -60, max: 60 }));
  const distance = fc.tuple(fc.double({ min: -10, max: 10, noNaN: true }), fc.integer({ min: -1, max: 11 }));
  const scale = fc.constantFrom<ScaleKind>('linear', 'log', 'symlog');
  fc.assert(
    fc.property(span, distance, scale, fc.integer({ min: 4, max: 12 }), ([a, m], [b, n], kind, count) => {
      const length = a * 10 ** m;
      const min = b * 10 ** n * length;
      const limits: Limits = { min, max: min + length, scale: min > 1e-200 ? kind : 'linear' };
      const { ticks, offset, power } = ticksOf({ ...limits, threshold: 10 ** (m - 2) }, count);
      expect(ticks.length).toBeGreaterThan(1);
      expect(new Set(ticks.map(({ text }) => text)).size).toBe(ticks.length);
      for (const { value, text } of ticks) {
        const number = Number(text.replace('−', '-').replace(/^\$10\^\{(.*)\}\$$/, '1e$1'));
        expect(Math.abs(offset + number * 10 ** power - value)).toBeLessThan(1e-3 * length);
        expect(Math.abs(value - min - length / 2)).toBeLessThan(0.502 * length);
        expect(plainText(text).length).toBeLessThan(10);
      }
    }),
    { ...seeded, numRuns: 600 },
  );
});
