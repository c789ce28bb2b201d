import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../errors';
import { HISTORY } from './history';

const HEARTBEAT_MS = 5_000;
/** A writer on another machine cannot be asked, so it counts as dead after this long without a heartbeat. */
const SILENCE_MS = 120_000;

const CLAIM = /^\.writer-(\w+)-(\d+)-(\d+)-(\d+)-(\d+)-\w+\.lock$/;

/**
 * A live thread's id and start time, which Linux alone tells. With them a claim lapses when a worker crashes
 * in a process that lives on, or when a later process is given the same id.
 */
function threadIn(procFolder: string): string | undefined {
  try {
    const stat = readFileSync(join(procFolder, 'stat'), 'utf8');
    const fields = stat.replace(/^.*\) /s, '').split(' ');
    return fields[0] === 'Z' ? undefined : `${parseInt(stat)}-${fields[19]}`;
  } catch {
    return undefined;
  }
}

function isRunning(pid: string, thread: string, birth: string): boolean {
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  if (thread === '0' || !existsSync(`/proc/${pid}`)) return true;
  return threadIn(`/proc/${pid}/task/${thread}`) === `${thread}-${birth}`;
}

/** A busy writer may have no turn for its heartbeat, but then its history grows. */
function wasHeardLately(claim: string): boolean {
  const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - Math.max(changed(claim), changed(join(dirname(claim), HISTORY))) < SILENCE_MS;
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
    const thread = threadIn('/proc/thread-self') ?? '0-0';
    const owner = [host, process.pid, thread, folder, randomBytes(4).toString('hex')];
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
    const [, itsHost, pid, thread, birth, itsFolder] = CLAIM.exec(name) ?? [];
    if (!itsHost || path === own) continue;
    const live =
      itsHost === host ? itsFolder === folder && isRunning(pid, thread, birth) : wasHeardLately(path);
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
