import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Leaves } from '../../solver/store/frame';
import { beginFrame, beginFramePart, commitFrameParts } from '../../solver/store/frame-file';
import { readCell, readFrame, readFrameShare, readFrameSlabs } from '../../solver/store/frame-file';
import { partsFolder } from '../../solver/store/frame-paths';
import { repairRun } from '../../solver/store/repair';
import { branchRun, isRunFile, lostFrames, openRun, type Run } from '../../solver/store/run-folder';
import { damageTo } from '../../solver/store/soundness';
import { allColumns, patternedLeaves, runWithFrames, scratchFolder, tallyAt } from './store-fixtures';

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);

function leavesAt(run: Run, count: number, first: number): Leaves {
  return {
    ...patternedLeaves(run, count, first),
    fallback: new Uint8Array(count).map((_, at) => (first + at) % 3),
  };
}

/** Writes frame 1 as parts with these cells on each level, the last part first. */
async function writeParts(run: Run, counts: number[][]) {
  const entries = [];
  for (const [part, own] of [...counts.entries()].reverse()) {
    const writer = await beginFramePart(run, 1, tallyAt(1), own, part);
    for (const [level, count] of own.entries()) {
      const before = counts.flatMap((other, at) => other.slice(0, at < part ? level + 1 : level));
      writer.append(leavesAt(run, count, sum(before)));
    }
    entries.push(JSON.parse(JSON.stringify(writer.finish())));
  }
  return entries;
}

const THREE = [
  [2, 3],
  [0, 0],
  [1, 4],
];

test('a frame in any parts reads as one, whole, in shares, in slabs and by the cell', async () => {
  const run = await runWithFrames(1);
  const want = { ...allColumns(run), fallback: true };
  const parts = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4)), { minLength: 1, maxLength: 5 });
  const readsAsOne = fc.asyncProperty(parts, fc.integer({ min: 1, max: 6 }), async (counts, shares) => {
    const cells = sum(counts.flat());
    fc.pre(cells > 0);
    const entry = commitFrameParts(run, 1, tallyAt(1), await writeParts(run, counts));
    expect(openRun(run.directory).frames[1]).toEqual(entry);
    expect(entry.cellsPerLevel).toEqual([0, 1, 2].map((level) => sum(counts.map((own) => own[level]))));
    expect(await readFrame(run, 1, want)).toEqual({ ...leavesAt(run, cells, 0), tally: tallyAt(1) });
    for (let share = 0; share < shares; share++) {
      const [first, end] = [share, share + 1].map((edge) => Math.floor((cells * edge) / shares));
      const expected = { ...leavesAt(run, end - first, first), tally: tallyAt(1) };
      expect(await readFrameShare(run, 1, want, share, shares)).toEqual(expected);
    }
    expect(await readCell(run, 1, want, cells - 1)).toEqual(leavesAt(run, 1, cells - 1));
  });
  await fc.assert(readsAsOne, {
    seed: 1,
    numRuns: 10,
    examples: [
      [
        [
          [0, 0, 0],
          [0, 2, 0],
        ],
        5,
      ],
    ],
  });

  commitFrameParts(
    run,
    1,
    tallyAt(1),
    await writeParts(run, [
      [10, 70_000],
      [30_000, 5],
    ]),
  );
  const slabs = [];
  for await (const { conserved } of readFrameSlabs(run, 1, { conserved: ['U'] }))
    slabs.push(Buffer.from(conserved.U.buffer));
  expect(slabs).toHaveLength(2);
  expect(Buffer.concat(slabs).equals(Buffer.from(patternedLeaves(run, 100_015).conserved.U.buffer))).toBe(
    true,
  );
});

test("parts whose ranges interleave read in the ranges' order", async () => {
  const run = await runWithFrames(1);
  const want = { ...allColumns(run), fallback: true };
  const range = fc.record({ part: fc.nat(2), cellsPerLevel: fc.tuple(fc.nat(3), fc.nat(3)) });
  const property = fc.asyncProperty(fc.array(range, { minLength: 4, maxLength: 9 }), async (drawn) => {
    const ranges = drawn.map((each, start) => ({ ...each, start }));
    const cellsOn = (some, level: number) => sum(some.map(({ cellsPerLevel }) => cellsPerLevel[level]));
    const cells = cellsOn(ranges, 0) + cellsOn(ranges, 1);
    fc.pre(cells > 1);
    const entries = [];
    for (const part of [0, 1, 2]) {
      const own = ranges.filter((each) => each.part === part);
      const writer = await beginFramePart(run, 1, tallyAt(1), [cellsOn(own, 0), cellsOn(own, 1)], part);
      for (const level of [0, 1]) {
        for (const { start, cellsPerLevel } of own) {
          const before = level * cellsOn(ranges, 0) + cellsOn(ranges.slice(0, start), level);
          writer.append(leavesAt(run, cellsPerLevel[level], before));
        }
      }
      entries.push({
        ...writer.finish(),
        ranges: own.map(({ start, cellsPerLevel }) => ({ start, cellsPerLevel })),
      });
    }
    commitFrameParts(run, 1, tallyAt(1), entries);
    expect(await readFrame(run, 1, want)).toEqual({ ...leavesAt(run, cells, 0), tally: tallyAt(1) });
    const half = Math.floor(cells / 2);
    expect(await readFrameShare(run, 1, want, 1, 2)).toEqual({
      ...leavesAt(run, cells - half, half),
      tally: tallyAt(1),
    });
  });
  await fc.assert(property, { seed: 2, numRuns: 10 });
});

test('parts are unseen until they are committed, and a commit clears what was left', async () => {
  const run = await runWithFrames(1);
  const listing = () => readdirSync(join(run.directory, 'frames'), { recursive: true }).sort().join(' ');
  await writeParts(run, [
    [1, 1],
    [1, 1],
    [1, 1],
    [1, 1],
  ]);
  expect(openRun(run.directory).frames).toHaveLength(1);
  const parts = await writeParts(run, THREE);
  expect(commitFrameParts(run, 1, tallyAt(1), parts)).toEqual(commitFrameParts(run, 1, tallyAt(1), parts));
  expect(listing()).toBe(
    ['000000.h5', '000001', ...['0000.h5', '0002.h5', 'parts.json'].map((name) => join('000001', name))].join(
      ' ',
    ),
  );

  await writeParts(run, THREE);
  const writer = await beginFrame(run, 1, tallyAt(1), [8]);
  writer.append(patternedLeaves(run, 8));
  writer.finish();
  expect(listing()).toBe('000000.h5 000001.h5');
});

test('a frame in parts is copied, protected, repaired and checked like any other', async () => {
  const run = await runWithFrames(1);
  commitFrameParts(run, 1, tallyAt(1), await writeParts(run, THREE));
  const copy = branchRun(run.directory, 1, scratchFolder());
  expect(await readFrame(copy, 1, allColumns(run))).toEqual(await readFrame(run, 1, allColumns(run)));
  rmSync(join(copy.directory, 'manifest.json'));
  await repairRun(copy.directory, expect.unreachable);
  expect(openRun(copy.directory)).toEqual(copy);

  const [list, part] = ['parts.json', '0002.h5'].map((name) => join(partsFolder(run.directory, 1), name));
  expect([list, part].map(isRunFile)).toEqual([true, true]);
  const [text, bytes] = [readFileSync(list, 'utf8'), readFileSync(part)];
  writeFileSync(list, text.replace('[2,3]', '[3,2]').replace('[1,4]', '[0,5]'));
  expect(await damageTo(run, 1)).toContain('other cells than listed');
  writeFileSync(list, text);
  bytes[bytes.indexOf(Buffer.from(patternedLeaves(run, 1, 9).conserved.U.buffer))] ^= 1;
  writeFileSync(part, bytes);
  expect(await damageTo(run, 1)).toContain('in part 0002.h5, /conserved/U does not match its checksum');
  truncateSync(part, 100);
  expect(await damageTo(run, 1)).toContain('in part 0002.h5, its file has 100 bytes');
  rmSync(part);
  expect(lostFrames(run.directory)).toEqual([
    { index: 1, message: expect.stringContaining('2 of its 3 files') },
  ]);
  expect(await damageTo(run, 0)).toBeUndefined();
});
