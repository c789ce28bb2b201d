import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../solver/store/atomic';
import { ownEntry } from '../../solver/store/confined';
import { labelSchema, type Label } from '../contract';

const FILE = 'label.json';

/** What the library knows of a run beyond its problem. A run from the command has none. */
export function readLabel(directory: string): Label {
  try {
    ownEntry(join(directory, FILE));
    return labelSchema.parse(JSON.parse(readFileSync(join(directory, FILE), 'utf8')));
  } catch {
    return {};
  }
}

export function writeLabel(directory: string, label: Label): void {
  writeAtomically(join(directory, FILE), `${JSON.stringify({ version: 1, ...label }, null, 1)}\n`);
}
