import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFrame } from '../../solver/store/frame-file';
import { readHistory } from '../../solver/store/history';
import { createRun, framePath, openRun } from '../../solver/store/run-folder';
import { scratchFolder } from '../unit/store-fixtures';
import { BLAST, csvOf, outputOf, rapidity } from './command';

async function blast(...options: string[]): Promise<string> {
  const directory = join(scratchFolder(), 'run');
  await outputOf('run', ...BLAST, '--out', directory, ...options);
  return directory;
}

test('run, info and export agree with the frames on disk', async () => {
  const [directory, series] = [scratchFolder(), scratchFolder()];
  const summary = JSON.parse(await outputOf('run', ...BLAST, '--out', directory, '--threads', '2', '--json'));
  const run = openRun(directory);
  const { steps, cells, cellUpdates, firstOrderCells, flooredCells } = run.frames[2];
  expect(run.frames.map(({ time }) => time)).toEqual([0, 0.125, 0.25]);
  expect(summary).toMatchObject({
    time: 0.25,
    steps,
    cells,
    cellUpdates,
    firstOrderCells,
    flooredCells,
    threads: 2,
  });
  expect(summary).toMatchObject({ backend: expect.any(String), wallSeconds: expect.any(Number) });
  expect(JSON.parse(await outputOf('info', directory, '--json'))).toMatchObject({
    finished: true,
    frames: run.frames,
  });

  await outputOf('export', directory, '--format', 'csv', '--frame', 'all', '--out', series);
  expect(readdirSync(series)).toEqual(['000000.csv', '000001.csv', '000002.csv']);
  const [header, ...rows] = readFileSync(join(series, '000002.csv'), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const column = (name: string): number[] => rows.map((row) => Number(row[header.indexOf(name)]));
  const { conserved, primitive } = await readFrame(run, 2, { conserved: ['D', 'Sx', 'U'], primitive: ['p'] });
  for (const [name, values] of Object.entries(conserved)) expect(column(name)).toEqual([...values]);
  column('p').forEach((p, cell) => expect(p).toBeCloseTo(primitive.p[cell], 6));
  expect(new Set(column('level'))).toEqual(new Set([0, 1]));
  expect(column('dx').reduce((area, width) => area + width ** 2, 0)).toBeCloseTo(4, 10);

  expect(await rapidity('run', ...BLAST, '--out', directory)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already holds'),
  });
  expect(await rapidity('resume', directory)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('finished'),
  });
  expect(openRun(directory)).toEqual(run);
});

test('the result is the same on one thread and two, extended, branched or resumed', async () => {
  const whole = await blast('--threads', '1');
  const expected = { csv: await csvOf(whole), steps: readHistory(whole).step };
  const expectSame = async (directory: string): Promise<void> => {
    expect({ csv: await csvOf(directory), steps: readHistory(directory).step }).toEqual(expected);
    expect(openRun(directory).frames).toEqual(openRun(whole).frames);
  };
  const twoThreads = await blast('--threads', '2');
  await expectSame(twoThreads);

  const extended = await blast('--set', 'time.end=0.125', '--set', 'output.frames=1');
  await outputOf('resume', extended, '--set', 'time.end=0.25');
  await expectSame(extended);

  const branch = join(scratchFolder(), 'branch');
  await outputOf('resume', whole, '--frame', '1', '--out', branch);
  await expectSame(branch);

  truncateSync(framePath(twoThreads, 2), 100);
  expect(await rapidity('resume', twoThreads)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Frame 2'),
  });
  await expectSame(twoThreads);

  const beforeFirstFrame = createRun(scratchFolder(), openRun(whole).problemText).directory;
  await outputOf('resume', beforeFirstFrame);
  await expectSame(beforeFirstFrame);
});

test('resume refuses what would spoil a run, and writes nothing', async () => {
  const directory = await blast();
  const before = openRun(directory);
  const branch = join(scratchFolder(), 'branch');
  for (const [message, ...options] of [
    ['--out', '--frame', '1'],
    ['no frame 7', '--frame', '7', '--out', branch],
    ['Only time.end', '--set', 'scheme.order=2'],
    ['already reached', '--frame', '1', '--out', branch, '--set', 'time.end=0.1'],
  ]) {
    expect(await rapidity('resume', directory, ...options)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(openRun(directory)).toEqual(before);
  expect(existsSync(branch)).toBe(false);
});
