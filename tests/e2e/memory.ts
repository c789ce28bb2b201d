import type { Page } from '@playwright/test';

/** The bytes of all the page's arrays that survive a garbage collection. */
export async function arrayBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const prototype = await session.send('Runtime.evaluate', { expression: 'ArrayBuffer.prototype' });
  const { objects } = await session.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.result.objectId as string,
  });
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: 'function () { return this.reduce((sum, buffer) => sum + buffer.byteLength, 0) }',
  });
  await session.detach();
  return result.value;
}
