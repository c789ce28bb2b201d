// The part of the viewer's benchmark that needs the real app. viewer.ts starts it and judges the times.
import { expect, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import type { Bridge } from '../../../electron/contract';
import { formatNumber } from '../../../renderer/ui/format';
import { bytesOf } from '../../../solver/analysis/bytes';
import { answer } from '../../../solver/analysis/answers';
import { FrameCache } from '../../../solver/analysis/frame-cache';
import { findFrame, openRun } from '../../../solver/store/run-folder';
import { test } from '../../e2e/app';
import { arrayBytes, PRECISE_MEMORY } from '../../e2e/memory';
import { panelOf } from '../../e2e/panel';
import { median, type AppTimes } from './viewer-times';

declare const rapidity: Bridge;

type Action = { open: true } | { key: string } | { slider: string; to: number };

/** Does something in the page, and gives the time until the picture has its answers. */
function timed(page: Page, action: Action): Promise<number> {
  return page.evaluate(async (act) => {
    const start = performance.now();
    const answered = new Promise<void>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector('[role=figure][aria-busy=false] [aria-label="Time shown"]')) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document.body, {
        subtree: true,
        childList: true,
        characterData: true,
        attributeFilter: ['aria-busy'],
      });
    });
    if ('open' in act) await rapidity.browse('run');
    else if ('key' in act)
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: act.key, bubbles: true }));
    else {
      const input = document.querySelector(`input[aria-label="${act.slider}"]`);
      Reflect.set(HTMLInputElement.prototype, 'value', String(act.to), input);
      input?.dispatchEvent(new Event('input', { bubbles: true }));
    }
    await answered;
    return performance.now() - start;
  }, action);
}

/** Without a GPU, the drawing would take the cores from the next measurement. */
function drawn(page: Page): Promise<void> {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 3 || document.querySelector('canvas[aria-busy=true]'); frame++)
      await new Promise(requestAnimationFrame);
  });
}

test('time the viewer', async ({ launch }) => {
  test.setTimeout(1_800_000);
  const run = openRun(process.env.VIEWER_RUN as string);
  const { page, button, chooseInDialog } = await launch(PRECISE_MEMORY);
  const { show, type } = panelOf(page);
  page.setDefaultTimeout(300_000);
  await chooseInDialog(run.directory);
  await page.getByText('Spherical explosion').first().waitFor();
  await drawn(page);

  const atFirst = await arrayBytes(page);
  const start = performance.now();
  const first = await timed(page, { open: true });
  await drawn(page);
  const firstDrawn = performance.now() - start;

  const each = async (actions: Action[]) => {
    const times: number[] = [];
    for (const action of actions) {
      times.push(await timed(page, action));
      await drawn(page);
    }
    return median(times);
  };
  const movedSlice = await each(
    [0.3, 0.35, 0.4, 0.45, 0.55, 0.6, 0.65].map((to) => ({ slider: 'Move the plane', to })),
  );
  const newFrame = await each([{ key: ',' }]);
  const cachedFrame = await each([...'.,.,.,.'].map((key) => ({ key })));

  const staleFrames = await page.evaluate(
    async (labels) => {
      const label = document.querySelector('[aria-label="Time shown"]') as Element;
      let [place, step, stale] = [labels.length - 1, -1, 0];
      const observer = new MutationObserver(() => (stale += Number(label.textContent !== labels[place])));
      observer.observe(label, { subtree: true, characterData: true });
      for (let scrub = 0; scrub < 500; scrub++) {
        if (!(place + step in labels)) step = -step;
        place += step;
        document.body.dispatchEvent(
          new KeyboardEvent('keydown', { key: step < 0 ? ',' : '.', bubbles: true }),
        );
        for (let turn = 0; turn < 3; turn++) await Promise.resolve();
        if (scrub % 97 === 0) await new Promise(requestAnimationFrame);
      }
      while (label.textContent !== labels[place]) await new Promise(requestAnimationFrame);
      observer.disconnect();
      return stale;
    },
    run.frames.map(({ time }) => `t = ${formatNumber(time)}`),
  );
  if (await button('Follow the newest frame').isEnabled()) await button('Follow the newest frame').click();

  // New isosurfaces fill the cache past its budget.
  await show('mesh', false);
  await button('Isosurface settings').click();
  const figure = page.getByRole('figure');
  await expect(figure).toHaveAttribute('aria-busy', 'false', { timeout: 300_000 });
  await drawn(page);
  // Without a GPU, drawing each of them would take most of this benchmark's time.
  await page.evaluate(
    () =>
      void Object.assign(document.querySelector('canvas')?.getContext('webgl2') ?? {}, { drawElements() {} }),
  );
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const scriptSoFar = async () =>
    1000 *
    ((await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration')
      ?.value ?? NaN);
  const frame = new FrameCache(2 ** 31).frame(run, findFrame(run, 'last').index);
  const { field = 'rho', isovalue = 0.2 } = run.problem.view;
  const bytesEach = bytesOf(await answer(frame, { kind: 'isosurface', field, value: isovalue }));
  const scripts: number[] = [];
  while (scripts.length * bytesEach < 600 * 2 ** 20) {
    const before = await scriptSoFar();
    await type('Value', (isovalue * (1 + 1e-6 * (scripts.length + 1))).toPrecision(7));
    await expect(figure).toHaveAttribute('aria-busy', 'false', { timeout: 300_000 });
    scripts.push((await scriptSoFar()) - before);
  }
  await drawn(page);

  const times: AppTimes = {
    ...{ first, firstDrawn, movedSlice, newFrame, cachedFrame, staleFrames },
    script: median(scripts),
    bytesFetched: scripts.length * bytesEach,
    bytesHeld: (await arrayBytes(page)) - atFirst,
  };
  writeFileSync(process.env.VIEWER_TIMES as string, JSON.stringify(times));
});
