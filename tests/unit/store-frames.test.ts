import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beginFrame, readCell, readFrame, readFrameSlabs } from '../../solver/store/frame-file';
import { framePath, lostFrames, openRun } from '../../solver/store/run-folder';
import { allColumns, patternedLeaves, runWithFrames, tallyAt } from './store-fixtures';

test('a frame reads back exactly, however it was cut into chunks', async () => {
  const run = await runWithFrames(0);
  const readsBack = async (sizes: number[]): Promise<void> => {
    const cells = sizes.reduce((sum, size) => sum + size, 1);
    const writer = await beginFrame(run, 0, tallyAt(1), [1, cells - 1]);
    let first = 0;
    for (const size of [...sizes, 1]) {
      const chunk = patternedLeaves(run, size, first);
      const shared = new Float64Array(new SharedArrayBuffer(8 * size + 8), 8);
      shared.set(chunk.conserved.U);
      writer.append({ ...chunk, conserved: { ...chunk.conserved, U: shared } });
      shared.fill(NaN);
      first += size;
    }
    const entry = writer.finish();
    expect(openRun(run.directory).frames).toEqual([entry]);
    const expected = { ...patternedLeaves(run, cells), tally: tallyAt(1) };
    expect(isDeepStrictEqual(await readFrame(run, 0, allColumns(run)), expected)).toBe(true);

    const slabs: Buffer[] = [];
    for await (const { conserved } of readFrameSlabs(run, 0, { conserved: ['U'] }))
      slabs.push(Buffer.from(conserved.U.buffer));
    expect(Buffer.concat(slabs).equals(Buffer.from(expected.conserved.U.buffer))).toBe(true);
  };
  const chunkSizes = fc.array(fc.nat(50), { maxLength: 5 });
  await fc.assert(fc.asyncProperty(chunkSizes, readsBack), {
    seed: 1,
    numRuns: 8,
    examples: [[[1000, 270_000, 2]]],
  });
});

test('only the named columns are read, and an absent one is refused', async () => {
  const run = await runWithFrames(1);
  const { conserved, primitive } = await readFrame(run, 0, { primitive: ['p'] });
  expect([conserved, Object.keys(primitive)]).toEqual([{}, ['p']]);
  await expect(readFrame(run, 0, { conserved: ['Bx'] })).rejects.toThrow('no conserved field Bx');
  await expect(readFrame(run, 5, {})).rejects.toThrow('no frame 5');
});

test('any one cell can be read', async () => {
  const run = await runWithFrames(1);
  for (const leaf of [0, 3, 7])
    expect(await readCell(run, 0, allColumns(run), leaf)).toEqual(patternedLeaves(run, 1, leaf));
  await expect(readCell(run, 0, {}, 8)).rejects.toThrow('no cell 8');
});

test('the fallback column is stored when given, and read when asked for', async () => {
  const run = await runWithFrames(1);
  const fallback = Uint8Array.of(0, 1, 0, 2, 0, 0, 1, 0);
  const writer = await beginFrame(run, 1, tallyAt(1), [8]);
  writer.append({ ...patternedLeaves(run, 3), fallback: fallback.subarray(0, 3) });
  writer.append({ ...patternedLeaves(run, 5, 3), fallback: fallback.subarray(3) });
  writer.finish();
  expect((await readFrame(run, 1, { fallback: true })).fallback).toEqual(fallback);
  expect(await readFrame(run, 1, {})).not.toHaveProperty('fallback');
  expect(await readFrame(run, 0, { fallback: true })).not.toHaveProperty('fallback');
});

test('a frame that is unfinished, short or abandoned is not listed', async () => {
  const run = await runWithFrames(1);
  const short = await beginFrame(run, 1, tallyAt(1), [8]);
  short.append(patternedLeaves(run, 7));
  expect(openRun(run.directory).frames).toHaveLength(1);
  expect(() => short.finish()).toThrow('7 of its 8 cells');
  (await beginFrame(run, 1, tallyAt(1), [8])).abandon();
  expect(openRun(run.directory).frames).toHaveLength(1);
  expect(readdirSync(join(run.directory, 'frames'))).toEqual(['000000.h5']);
});

test('a frame too large for the disk is refused with its size', async () => {
  const run = await runWithFrames(1);
  await expect(beginFrame(run, 1, tallyAt(1), [2 ** 50])).rejects.toThrow(/disk is full.* needs 83.3 PB/);
});

test('a truncated frame is named, and the others open', async () => {
  const { directory } = await runWithFrames(3);
  truncateSync(framePath(directory, 1), 3000);
  const run = openRun(directory);
  expect(run.frames.map(({ index }) => index)).toEqual([0, 2]);
  expect(lostFrames(directory).map(({ index }) => index)).toEqual([1]);
  await expect(readFrame(run, 1, {})).rejects.toThrow(/Frame 1 .*000001\.h5.* 3000 bytes/);
  expect((await readFrame(run, 2, {})).tally).toEqual(tallyAt(2));
});

test('a flipped bit is named or falls in padding, and never changes what is read', async () => {
  const run = await runWithFrames(2);
  const path = framePath(run.directory, 1);
  const sound = readFileSync(path);
  const expected = await readFrame(run, 1, allColumns(run));
  const inData = sound.indexOf(Buffer.from(expected.conserved.Sy.buffer));
  const outcomes: unknown[] = [];
  for (const at of [inData, ...fc.sample(fc.noBias(fc.nat(sound.length - 1)), { seed: 2, numRuns: 100 })]) {
    writeFileSync(
      path,
      sound.map((byte, place) => (place === at ? byte ^ (1 << (at % 8)) : byte)),
    );
    const outcome = await readFrame(run, 1, allColumns(run)).catch((error: Error) => error.message);
    if (typeof outcome === 'string') expect(outcome).toMatch(/^Frame 1 .* is damaged/);
    else expect(outcome).toEqual(expected);
    outcomes.push(outcome);
  }
  expect(outcomes[0]).toContain('/conserved/Sy does not match its checksum');
  expect((await readFrame(run, 0, allColumns(run))).tally).toEqual(tallyAt(0));
  writeFileSync(path, sound);
  expect(await readFrame(run, 1, allColumns(run))).toEqual(expected);
});

test("another frame's file, or an edited grid, is noticed", async () => {
  const run = await runWithFrames(2);
  copyFileSync(framePath(run.directory, 0), framePath(run.directory, 1));
  await expect(readFrame(run, 1, {})).rejects.toThrow('it holds t = 0 instead of 0.25');
  writeFileSync(join(run.directory, 'problem.toml'), run.problemText.replace('[ 8 ]', '[ 16 ]'));
  await expect(readFrame(openRun(run.directory), 0, {})).rejects.toThrow('baseCells = 8,1,1');
});
