import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../unit/store-fixtures';

const MOUNT = 'mount -t tmpfs -o "size=$1" none "$2"';

/** Whether this system lets a process mount a disk that only it sees. Linux mostly does; containers may not. */
export const hasSmallDisks =
  spawnSync('unshare', ['-rm', 'sh', '-c', MOUNT, '', '4096', tmpdir()]).status === 0;

/** A real file system of so many bytes, which lasts for one test. */
export async function smallDisk(bytes: number) {
  const point = scratchFolder();
  const holder = spawn('unshare', [
    '-rm',
    'sh',
    '-c',
    `${MOUNT} && echo && read _`,
    '',
    String(bytes),
    point,
  ]);
  onTestFinished(() => void holder.stdin.end());
  await once(holder.stdout, 'data');
  const folder = join(`/proc/${holder.pid}/root`, point);
  const ballast = join(folder, 'ballast');
  return {
    folder,
    /** Takes all the room but `leaving` bytes, as another program might. */
    fill(leaving = 0): void {
      const { bavail, bsize } = statfsSync(folder);
      try {
        writeFileSync(ballast, Buffer.alloc(bavail * bsize - leaving));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
      }
    },
    free: (): void => rmSync(ballast),
  };
}
