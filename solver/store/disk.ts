import { existsSync, statfsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** Left free beside a frame, for the manifest and the history. */
export const DISK_RESERVE = 2 ** 20;

/** The path itself, or the nearest folder around it that exists. */
export function nearestExisting(path: string): string {
  let nearest = resolve(path);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  return nearest;
}

/** The room on the disk that holds the path, or would. Some virtual file systems tell none: Infinity. */
export function freeBytes(path: string): number {
  const { bavail, bsize, blocks } = statfsSync(nearestExisting(path));
  return blocks === 0 ? Infinity : bavail * bsize;
}

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '');
}
