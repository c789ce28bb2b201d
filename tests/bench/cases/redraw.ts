import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../solver/base/paths';
import { atMost, reported } from '../../../solver/validation/measurement';
import type { BenchCase } from '../case';
import { timeProcess } from '../process';
import { runRapidity } from '../rapidity';
import type { RedrawTimes } from '../redraw/times';

export const redraw: BenchCase = {
  name: 'redraw',
  title: 'Drafts and full redraws of a 3D explosion, in a window of 1280 by 720',
  async *measure(bench) {
    const { directory } = await runRapidity(bench, {
      problem: 'explosion-3d',
      settings: { 'output.frames': 1 },
    });
    const out = join(bench.scratch(), 'times.json');
    const command = [
      packagePath('build', 'launch.js'),
      'e2e',
      '--config',
      packagePath('tests', 'bench', 'redraw'),
    ];
    await timeProcess(process.execPath, command, { env: { REDRAW_RUN: directory, REDRAW_TIMES: out } }).catch(
      ({ stdout, message }) => Promise.reject(new Error(stdout || message)),
    );
    const { scenes, longestPause }: RedrawTimes = JSON.parse(readFileSync(out, 'utf8'));
    for (const { name, draft, full } of scenes) {
      yield reported(`${name}, a draft: ms`, draft);
      yield reported(`${name}, a full redraw: ms`, full);
      yield atMost(`${name}, a draft over a full redraw`, draft / full, 0.25);
    }
    yield reported('longest pause of the window, with the solver on every core: ms', longestPause);
  },
};
