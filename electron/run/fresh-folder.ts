import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The first of `name-1`, `name-2` and so on that neither exists in a folder nor is reserved. */
export function freshRunFolder(parent: string, name: string, reserved?: ReadonlySet<string>): string {
  for (let number = 1; ; number++) {
    const folder = join(parent, `${name}-${number}`);
    if (!reserved?.has(folder) && !existsSync(folder)) return folder;
  }
}
