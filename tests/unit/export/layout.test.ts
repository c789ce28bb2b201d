import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spansOf, timeText } from '../../../renderer/drawing/text/notation';
import { gridOf, overlapOf, tilesOf } from '../../../renderer/figure/sheet/grid';
import { contourPath, meshPaths } from '../../../renderer/figure/sheet/line-work';
import { parseSize } from '../../../solver/figure/size';

const seed = 6;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('panels keep their shapes, stay on the page with their margins, and never overlap', () => {
  const margin = between(0, 30);
  const cell = fc.record({
    aspect: between(0.2, 6),
    isRigid: fc.boolean(),
    margins: fc.record({ left: margin, right: margin, top: margin, bottom: margin }),
  });
  const outer = { left: 3, right: 40, top: 20, bottom: 3 };
  fc.assert(
    fc.property(
      fc.array(cell, { minLength: 1, maxLength: 9 }),
      fc.integer({ min: 1, max: 4 }),
      fc.option(between(700, 1500)),
      (cells, columns, wanted) => {
        const { areas, height } = gridOf(cells, Math.min(columns, cells.length), {
          width: 600,
          height: wanted,
          mostHeight: 900,
          outer,
        });
        expect(height).toBe(wanted ?? Math.min(height, 900));
        const whole = areas.map(({ x, y, width, height }, place) => {
          const { aspect, isRigid, margins } = cells[place];
          if (isRigid) expect(width / height).toBeCloseTo(aspect, 6);
          return {
            x: x - margins.left,
            y: y - margins.top,
            width: width + margins.left + margins.right,
            height: height + margins.top + margins.bottom,
          };
        });
        whole.forEach((rect, place) => {
          expect(
            Math.min(
              rect.x - outer.left,
              rect.y - outer.top,
              600 - outer.right - rect.x - rect.width,
              height - outer.bottom - rect.y - rect.height,
            ),
          ).toBeGreaterThan(-1e-6);
          for (const other of whole.slice(place + 1)) expect(overlapOf(rect, other)).toBeUndefined();
        });
      },
    ),
    { seed },
  );
});

test('tiles cover a rectangle exactly once', () => {
  const side = fc.integer({ min: 1, max: 40 });
  fc.assert(
    fc.property(side, side, side, side, (width, height, mostWidth, mostHeight) => {
      const counts = new Uint8Array(width * height);
      for (const tile of tilesOf({ x: 5, y: 7, width, height }, mostWidth, mostHeight)) {
        expect(tile.width <= mostWidth && tile.height <= mostHeight && tile.x + tile.width <= 5 + width).toBe(
          true,
        );
        for (let at = 0; at < tile.width * tile.height; at++)
          counts[(tile.y - 7 + Math.floor(at / tile.width)) * width + tile.x - 5 + (at % tile.width)]++;
      }
      expect(new Set(counts)).toEqual(new Set([1]));
    }),
    { seed },
  );
});

const linesOf = (path: string) =>
  path
    .split('M')
    .slice(1)
    .map((line) => [...line.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => [Number(x), Number(y)]));

test('a contour of the radius is an arc of a circle, and does not follow the walls', () => {
  const values = Float32Array.from(
    { length: 1600 },
    (_, at) => Math.hypot((at % 40) + 0.5, Math.floor(at / 40) + 0.5) / 40,
  );
  const raster = {
    origin: [0, 0, 0],
    sides: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    counts: [40, 40],
    values,
    outline: [],
  } as never;
  const points = linesOf(contourPath(raster, 0.6, ([x, y]) => [100 * x, 100 * y])).flat();
  expect(points.length).toBeGreaterThan(30);
  for (const point of points) expect(Math.hypot(...point)).toBeCloseTo(60, 1);
});

test('the mesh is the edges of its leaves, joined', () => {
  const grid = { dimensions: 2, min: [0, 0, -0.5], max: [4, 2, 0.5], cells: [2, 1, 1], factor: 2 } as never;
  const paths = meshPaths(
    { axis: 2, position: 0, nodes: Int32Array.of(-1, 2, -2, -3, -4, -5) },
    grid,
    ([x, y]) => [x, y],
  );
  expect(paths).toEqual([
    'M0 0 2 0M0 2 2 2M0 0 0 2M2 0 2 2',
    'M2 0 4 0M2 1 4 1M2 2 4 2M2 0 2 2M3 0 3 2M4 0 4 2',
  ]);
});

test('formulas are set, and all other text stands for itself', () => {
  const set = (text: string) =>
    spansOf(text).map(
      ({ text, isItalic, level }) => `${['_', '', '^'][level + 1]}${isItalic ? '/' : ''}${text}`,
    );
  expect(set('Density $\\rho_0$ at $10^{-3}$')).toEqual(['Density ', '/ρ', '_0', ' at 10', '^−3']);
  expect(set('$\\Gamma_\\mathrm{sh}\\sigma\\omega$')).toEqual(['Γ', '_sh', '/σω']);
  expect(set('$\\Delta t \\le \\rho = 1$')).toEqual(['Δ', '/t', ' ≤ ', '/ρ', ' = 1']);
  expect(set('shock_lorentz costs \\$5 or $6')).toEqual(['shock_lorentz costs $5 or $6']);
  expect(set('a\u0000b\ud800')).toEqual(['a b\ufffd']);
  fc.assert(
    fc.property(
      fc.string({ minLength: 1 }).filter((text) => !text.includes('$')),
      (text) => void expect(set(text)).toEqual([text]),
    ),
    { seed },
  );
});

test('the times of a movie keep one style', () => {
  expect([0, 5e-22].map((time) => timeText(time, 2.5e-22))).toEqual(['$0.0×10^{-22}$', '$5.0×10^{-22}$']);
  expect([0, 0.1, 0.30000000000000004].map((time) => timeText(time, 0.025))).toEqual([
    '0.000',
    '0.100',
    '0.300',
  ]);
  expect([timeText(0), timeText(0.25), timeText(60, 2), timeText(1, 1 / 3)]).toEqual([
    '0',
    '0.25',
    '60',
    '1.00',
  ]);
});

test('sizes are read in any unit', () => {
  expect(parseSize('800x600')).toEqual({ unit: 'px', width: 800, height: 600 });
  expect(parseSize('86mm')).toEqual({ unit: 'cm', width: 8.6, height: null });
  expect(parseSize('3.5in×2in')).toEqual({ unit: 'in', width: 3.5, height: 2 });
  for (const text of ['', '0x5', '8.5x11', '3cmx2in', '-4', 'constructor'])
    expect(parseSize(text), text).toBeUndefined();
});
