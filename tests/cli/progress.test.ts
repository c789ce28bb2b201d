import { afterEach, expect, test, vi } from 'vitest';
import { ProgressDisplay } from '../../solver/cli/progress';
import type { RunProgress } from '../../solver/run/messages';
import { tallyAt } from '../unit/store-fixtures';

afterEach(() => vi.unstubAllEnvs());

function displayOn(isTTY: boolean, columns: number): { display: ProgressDisplay; written: string[] } {
  vi.stubEnv('TERM', 'xterm');
  const written: string[] = [];
  return { display: new ProgressDisplay({ isTTY, columns, write: (text) => written.push(text) }), written };
}

function halfway(wallSeconds: number): RunProgress {
  const speed = { wallSeconds, updatesPerSecond: 999_900, secondsLeft: 75 };
  return {
    ...tallyAt(2),
    ...speed,
    endTime: 1,
    cells: 12_345,
    cellsPerLevel: [12_345],
    backend: 'js',
    threads: 1,
  };
}

test('a terminal gets a bar with the time left, cut to its width', () => {
  const [wide, narrow] = [displayOn(true, 100), displayOn(true, 11)];
  for (const { display } of [wide, narrow]) display.update(halfway(1));
  expect(wide.written).toEqual([
    '\r\x1b[K████████░░░░░░░░  50%  t = 0.5  1 min 15 s left  12.3 k cells  1 M updates/s',
  ]);
  expect(narrow.written).toEqual(['\r\x1b[K████████░░']);
});

test('a log gets plain lines, and few of them in a day', () => {
  const { display, written } = displayOn(false, 80);
  for (let second = 0; second < 86_400; second += 2) display.update(halfway(second));
  expect(written.length).toBeGreaterThan(10);
  expect(written.length).toBeLessThan(100);
  expect(written.join('')).toMatch(/^[ -~\n]+$/);
});
