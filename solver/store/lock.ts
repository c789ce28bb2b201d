import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../errors';

const HEARTBEAT_MS = 5_000;
/** A writer on another machine cannot be asked, so it counts as dead after this long without a heartbeat. */
const SILENCE_MS = 120_000;

const CLAIM = /^\.writer-(\w+)-(\d+)-(\d+)-(\d+)-\w+\.lock$/;

/** When Linux says that the process started, which tells it from a later one with the same id. */
function birthOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return '0';
  }
}

function isRunning(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return ['0', birth].includes(birthOf(pid));
}

/**
 * Makes the caller the run's only writer, until it calls the result. Each contender leaves an empty file
 * whose name says who it is and then looks for others, so clearing a stale claim cannot remove a live one.
 */
export function lockRun(directory: string): () => void {
  const host = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
  let folder: string;
  let own: string;
  try {
    // A claim that was copied along with the folder names another inode.
    folder = String(statSync(directory, { bigint: true }).ino);
    const owner = [host, process.pid, birthOf(process.pid), folder, randomBytes(4).toString('hex')];
    own = join(directory, `.writer-${owner.join('-')}.lock`);
    writeFileSync(own, '');
  } catch (error) {
    throw new InputError(`Cannot write in ${directory}: ${(error as Error).message}`);
  }

  const heartbeat = setInterval(() => touch(own), HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    rmSync(own, { force: true });
  };

  for (const name of readdirSync(directory)) {
    const path = join(directory, name);
    const [, itsHost, pid, birth, itsFolder] = CLAIM.exec(name) ?? [];
    if (!itsHost || path === own) continue;
    const silence = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const live =
      itsHost === host ? itsFolder === folder && isRunning(Number(pid), birth) : silence < SILENCE_MS;
    if (live) {
      release();
      const where = itsHost === host ? '' : ' on another machine (its lock lapses two minutes after it ends)';
      throw new InputError(`The run in ${directory} is being written by process ${pid}${where}.`);
    }
    rmSync(path, { force: true });
  }
  return release;
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // If the folder has gone, the writer's next write reports it.
  }
}

export function whileLocked<T>(directory: string, work: () => T): T {
  const release = lockRun(directory);
  try {
    return work();
  } finally {
    release();
  }
}
