import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The first of `name-1`, `name-2` and so on that does not exist in a folder. */
export function freshRunFolder(parent: string, name: string): string {
  for (let number = 1; ; number++) {
    const folder = join(parent, `${name}-${number}`);
    if (!existsSync(folder)) return folder;
  }
}
