// The part of the benchmark of drafts that needs the real app. cases/redraw.ts starts it and judges the times.
import type { Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../solver/base/paths';
import { test } from '../../e2e/app';
import { panelOf } from '../../e2e/panel';
import { refined } from '../../e2e/pixels';
import { median } from '../cases/viewer-times';
import type { RedrawTimes } from './times';

/** Orbits a little at a time, and waits for each picture. The times are those that the renderer itself reports. */
async function orbit(page: Page, turns: number) {
  await refined(page);
  const log = await page.evaluateHandle(() => {
    const seen = { draft: [] as number[], refinement: [] as number[], longestPause: 0, isOpen: true };
    new PerformanceObserver((entries) => {
      for (const { name, duration } of entries.getEntries())
        seen[name as 'draft' | 'refinement']?.push(duration);
    }).observe({ type: 'measure' });
    let last = performance.now();
    const watch = () => {
      seen.longestPause = Math.max(seen.longestPause, performance.now() - last);
      last = performance.now();
      if (seen.isOpen) requestAnimationFrame(watch);
    };
    watch();
    return seen;
  });
  for (let turn = 0; turn < turns; turn++) {
    await page.getByRole('figure').press(turn % 2 ? 'ArrowLeft' : 'ArrowRight');
    await refined(page);
  }
  return log.evaluate((seen) => Object.assign(seen, { isOpen: false }));
}

test('time drafts and full redraws', async ({ folder, launch }) => {
  test.setTimeout(1_800_000);
  const { page, button } = await launch(process.env.REDRAW_RUN as string);
  const { show, slider, menu } = panelOf(page);
  const scenes: RedrawTimes['scenes'] = [];
  const time = async (name: string) => {
    const { draft, refinement } = await orbit(page, 3);
    scenes.push({ name, draft: median(draft), full: median(refinement) });
  };
  await time('the first view');

  const command = [
    packagePath('build', 'rapidity.js'),
    'run',
    'richtmyer-meshkov-spike',
    '--quality',
    'paper',
  ];
  const solver = spawn(process.execPath, [...command, '--out', join(folder, 'load')], { stdio: 'ignore' });
  let longestPause;
  try {
    await page.waitForTimeout(5000);
    ({ longestPause } = await orbit(page, 2));
    if (solver.exitCode !== null) throw new Error('The solver stopped before the measurement had ended.');
  } finally {
    if (solver.kill('SIGKILL')) await once(solver, 'exit');
  }

  await show('mesh', false);
  await button('Isosurface settings').click();
  await slider('Opacity').fill('0.4');
  await time('a translucent surface');
  await show('isosurface', false);
  await menu('Add layer', 'Volume');
  await time('a volume');
  writeFileSync(
    process.env.REDRAW_TIMES as string,
    JSON.stringify({ scenes, longestPause } satisfies RedrawTimes),
  );
});
