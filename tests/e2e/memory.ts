import type { Page } from '@playwright/test';

/** Without it, Chromium rounds the page's memory and reports it late. */
export const PRECISE_MEMORY = '--enable-precise-memory-info';

/** The bytes that the page holds outside its heap of objects after a garbage collection: above all, its arrays. */
export async function arrayBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  // Arrays are swept in the background, which the next collection waits for.
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const all = await page.evaluate(() => Reflect.get(performance, 'memory').usedJSHeapSize as number);
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return all - usedSize;
}
