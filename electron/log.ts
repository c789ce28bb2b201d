import { app } from 'electron';
import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';

const MOST_BYTES = 2 ** 20;

export const logFile = (): string => join(app.getPath('userData'), 'logs', 'rapidity.log');

export function log(...parts: unknown[]): void {
  const file = logFile();
  try {
    mkdirSync(dirname(file), { recursive: true });
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES) renameSync(file, `${file}.old`);
    appendFileSync(file, `${new Date().toISOString()} ${format(...parts)}\n`);
  } catch {
    // A full disk must not turn one fault into two.
  }
}

/** An app started from a menu has no terminal, so what it would print there goes to the log as well. */
export function logErrors(): void {
  const print = console.error;
  console.error = (...parts: unknown[]) => {
    log(...parts);
    print(...parts);
  };
  process.on('uncaughtExceptionMonitor', (error) => log(error));
}
