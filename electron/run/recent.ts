import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../../solver/store/atomic';
import { openRun } from '../../solver/store/run-folder';
import type { ListedRun } from '../contract';
import { readLabel } from './label';

const KEPT = 12;

/** The runs last started or opened, newest first, remembered in a file. */
export class RecentRuns {
  constructor(private readonly file: string) {}

  add(directory: string): void {
    const directories = [...new Set([directory, ...this.directories()])].slice(0, KEPT);
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeAtomically(this.file, JSON.stringify(directories));
    } catch (error) {
      console.error('The list of recent runs could not be saved.', error);
    }
  }

  /** Runs that have been moved or deleted are left out. */
  list(): ListedRun[] {
    return this.directories().flatMap((directory) => {
      try {
        const { problem, frames } = openRun(directory);
        return [
          { directory, name: problem.title, ...readLabel(directory), frames, endTime: problem.time.end },
        ];
      } catch {
        return [];
      }
    });
  }

  private directories(): string[] {
    try {
      return z.array(z.string()).parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return [];
    }
  }
}
