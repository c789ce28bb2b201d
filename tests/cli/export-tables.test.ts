import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvText } from '../../solver/export/csv-text';
import { encodeData } from '../../solver/export/export-data';
import type { ExportOptions } from '../../solver/export/request';
import { outputOf } from './command';
import { finishedRun, FLAT } from './runs';

async function textOf(directory: string, format: string, options: ExportOptions = {}): Promise<string> {
  let text = '';
  for await (const piece of encodeData({ directory, format, frame: 'last', options }).pieces) text += piece;
  return text;
}

function rowsOf(text: string): Record<string, number>[] {
  const [header, ...lines] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((line) => Object.fromEntries(header.map((name, at) => [name, Number(line[at])])));
}

test('a line-out covers its line once, with the cells that lie on it', async () => {
  const directory = await finishedRun(
    'explosion-3d',
    `${FLAT} amr.levels=2 amr.factor=3 domain.cells=[10,8] time.end=0.02`,
  );
  const cells = new Set((await textOf(directory, 'csv')).split('\n'));
  // Tenths put many lines along faces and walls, and through corners.
  const coordinate = fc.integer({ min: -10, max: 10 }).map((tenths) => tenths / 10);
  const point = fc.tuple(coordinate, coordinate);
  const covers = fc.asyncProperty(point, point, async (from, to) => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    fc.pre(length > 0);
    const text = await textOf(directory, 'lineout', { from, to });
    let reached = 0;
    for (const { s, ds, x, y, dx, dy } of rowsOf(text)) {
      expect(s - ds / 2).toBeCloseTo(reached, 10);
      reached += ds;
      const [atX, atY] = from.map((start, axis) => start + ((to[axis] - start) * s) / length);
      expect(Math.max(Math.abs(atX - x) / dx, Math.abs(atY - y) / dy)).toBeLessThan(0.5 + 1e-9);
    }
    expect(reached).toBeCloseTo(length, 10);
    expect(
      text
        .trimEnd()
        .split('\n')
        .every((line) => cells.has(line.split(',').slice(2).join())),
    ).toBe(true);
  });
  const examples: [number, number][][] = [
    [
      [-1, 1],
      [1, 1],
    ],
    [
      [0.2, 1],
      [0.2, -1],
    ],
    [
      [-1, -1],
      [1, 1],
    ],
  ];
  await fc.assert(covers, { seed: 1, numRuns: 20, examples: examples as never });

  const printed = await outputOf(
    'export',
    directory,
    '--format',
    'lineout',
    '--from',
    '-1,0',
    '--to',
    '1,0',
    '--out',
    '-',
  );
  expect(await textOf(directory, 'lineout')).toBe(printed);
  await expect(textOf(directory, 'lineout', { from: [0, 2], to: [1, 2] })).rejects.toThrow(
    'outside the domain',
  );
  await expect(textOf(directory, 'lineout', { from: [0, 0] })).rejects.toThrow('both of its ends');
});

test("added columns hold their fields, and a user's names stay text", async () => {
  const directory = await finishedRun('explosion-3d', `${FLAT} time.end=0.05`);
  const add = ['lorentz', 'heat = p / rho', '=2*x', 'rho'];
  const text = await textOf(directory, 'csv', { add });
  expect(text).toMatch(/^x,.*,U,lorentz,heat,'=2\*x\n/);
  for (const row of rowsOf(text)) {
    expect([row.lorentz, row.heat, row["'=2*x"]]).toEqual(
      [row.D / row.rho, row.p / row.rho, 2 * row.x].map((value) => expect.closeTo(value, 5)),
    );
  }
  for (const [options, message] of [
    [{ add: ['lorenz'] }, 'Did you mean "lorentz"?'],
    [{ add: ['p=2*p'] }, 'already has a column "p"'],
    [{ add: ['=rh0'] }, 'unknown name "rh0"'],
    [{ level: 1 }, 'does not apply'],
  ] as [ExportOptions, string][])
    await expect(textOf(directory, 'csv', options)).rejects.toThrow(message);
  await expect(textOf(directory, 'stl')).rejects.toThrow('only a 3D run');

  const path = join(directory, 'history.csv');
  const history = readFileSync(path, 'utf8');
  expect(await textOf(directory, 'history')).toBe(history);
  writeFileSync(path, `${history.replace('time', '@SUM(A1)')}99,0.`);
  expect(await textOf(directory, 'history')).toBe(history.replace('time', "'@SUM(A1)"));
});

test.each([
  ['=max(p, "1")', `"'=max(p, ""1"")"`],
  ['+1', "'+1"],
  [' -x', "' -x"],
  ['a;=b', '"a;=b"'],
  ['ρ', 'ρ'],
])('%s is written to a CSV as %s', (name, cell) => expect(csvText(name)).toBe(cell));
