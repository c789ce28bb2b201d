import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../solver/store/atomic';
import { themeSchema } from './contract';

const folders = z.array(z.string()).catch([]);

const schema = z.object({
  version: z.literal(1).catch(1),
  theme: themeSchema.catch('dark'),
  /** Runs that were opened from outside the folder of runs. */
  opened: folders,
  /** Runs that were queued and have not ended. What is left here at a launch was cut short. */
  unfinished: folders,
  /** The speed of this machine's last runs, over that which the estimates assume. */
  pace: z.number().positive().catch(1),
});

type Remembered = z.infer<typeof schema>;

/** What the app remembers between launches. The file is read each time, as two windows may share it. */
export class Preferences {
  constructor(private readonly file: string) {}

  read(): Remembered {
    try {
      return schema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return schema.parse({});
    }
  }

  change(changes: Partial<Remembered>): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeAtomically(this.file, JSON.stringify({ ...this.read(), ...changes }, null, 1));
    } catch (error) {
      console.error('The preferences could not be saved.', error);
    }
  }

  include(list: 'opened' | 'unfinished', directory: string, included: boolean): void {
    const before = this.read()[list];
    if (before.includes(directory) === included) return;
    this.change({
      [list]: included ? [...before, directory] : before.filter((other) => other !== directory),
    });
  }
}
