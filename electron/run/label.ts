import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { labelSchema, type Label } from '../contract';

const FILE = 'label.json';

/** What the library knows of a run beyond its problem. A run from the command has none. */
export function readLabel(directory: string): Label {
  try {
    return labelSchema.parse(JSON.parse(readFileSync(join(directory, FILE), 'utf8')));
  } catch {
    return {};
  }
}
