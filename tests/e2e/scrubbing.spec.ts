import { expect } from '@playwright/test';
import { isLong } from '../long';
import { savedRun, test } from './app';
import { arrayBytes, PRECISE_MEMORY } from './memory';
import { panelOf } from './panel';
import { expectPicture, pictureOf } from './pixels';

const small = ['domain.cells=[12,12,12]', 'amr.levels=1', 'output.frames=5'];

test.skip(!isLong, 'It is among the slowest, which npm run test:long adds.');

test('scrubbing shows no stale frame, leaks nothing and keeps the colour range', async ({
  folder,
  launch,
}) => {
  const { page, button } = await launch(PRECISE_MEMORY, savedRun(folder, 'explosion-3d', ...small));
  const { type, pick } = panelOf(page);
  const time = page.getByLabel('Time shown');
  const last = await pictureOf(page);

  await test.step('500 scrubs', async () => {
    const atFirst = await arrayBytes(page);
    // Once each frame has been seen, the cache has all that it can be asked for.
    for (const key of ',,,,,.....') {
      await page.keyboard.press(key);
      await expect(page.getByRole('figure')).toHaveAttribute('aria-busy', 'false');
    }
    await expectPicture(page, last);
    const held = await arrayBytes(page);
    const bytesPerFrame = (held - atFirst) / 5;
    expect(bytesPerFrame).toBeGreaterThan(100_000);
    const watch = await page.evaluateHandle(async () => {
      const context = document.querySelector('canvas')?.getContext('webgl2') as WebGL2RenderingContext;
      const watch = { keptOnGpu: 0, stale: [] as string[] };
      const changes = { createBuffer: 1, createTexture: 1, deleteBuffer: -1, deleteTexture: -1 };
      for (const [name, change] of Object.entries(changes)) {
        const call = Reflect.get(context, name).bind(context);
        Reflect.set(context, name, (object: unknown) => ((watch.keptOnGpu += change), call(object)));
      }

      const label = document.querySelector('[aria-label="Time shown"]') as Element;
      let frame = 5;
      new MutationObserver(() => {
        if (label.textContent !== `t = ${frame / 20}`)
          watch.stale.push(`${label.textContent} for frame ${frame}`);
      }).observe(label, { subtree: true, characterData: true });
      for (let scrub = 0; scrub < 500; scrub++) {
        const step = scrub % 10 < 5 ? -1 : 1;
        frame += step;
        document.body.dispatchEvent(
          new KeyboardEvent('keydown', { key: step < 0 ? ',' : '.', bubbles: true }),
        );
        // Now and then there is time to draw.
        await new Promise((next) =>
          scrub % 37 === 0 ? requestAnimationFrame(next) : queueMicrotask(() => next(0)),
        );
        await Promise.resolve();
      }
      return watch;
    });
    await expect(time).toHaveText('t = 0.25');
    await expectPicture(page, last);
    expect(await watch.jsonValue()).toEqual({ keptOnGpu: 0, stale: [] });
    expect((await arrayBytes(page)) - held).toBeLessThan(bytesPerFrame);
  });

  await test.step('a range is of the frame, of the run, or as typed', async () => {
    const maximum = page.getByRole('textbox', { name: 'Maximum' });
    await pick('Field', 'Speed');
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    await expect(page.getByText('single value')).toBeVisible();
    await button('Whole run').click();
    await expect(maximum).toHaveAttribute('placeholder', /^0\.[3-9]/);
    await expect(page.getByText('Frames still to read')).toBeHidden();
    const scale = await page.getByLabel('Colour bar').innerHTML();
    await button('Next frame').click();
    await expect(time).toHaveText('t = 0.05');
    expect(await page.getByLabel('Colour bar').innerHTML()).toBe(scale);

    await button('Frame').click();
    await type('Maximum', '5');
    await button('Next frame').click();
    await expect(time).toHaveText('t = 0.1');
    await expect(page.getByLabel('Colour bar')).toContainText('012345');
  });

  await test.step('a loop starts again from the first frame', async () => {
    await pick('Playback speed', '4×');
    await button('Loop').click();
    const restart = await time.evaluateHandle((label) => ({
      seen: new Promise<void>((resolve) =>
        new MutationObserver(() => label.textContent === 't = 0' && resolve()).observe(label, {
          subtree: true,
          characterData: true,
        }),
      ),
    }));
    await page.getByRole('figure').press('Space');
    await restart.evaluate(({ seen }) => seen);
    await button('Halt playback').click();
  });
});
