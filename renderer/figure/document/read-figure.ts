import type { ZodError } from 'zod';
import { InputError } from '../../../solver/base/errors';
import { absentKeys } from '../../layers/view-schema';
import { FIGURE_VERSION, figureSchema, type Figure } from './figure';

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `base`, with whatever `changes` sets. Lists are replaced whole. */
export function merged(base: unknown, changes: unknown): unknown {
  if (!isTree(base) || !isTree(changes)) return changes === undefined ? base : changes;
  const entries = Object.entries(changes).map(([key, value]) => [
    key,
    merged(Object.hasOwn(base, key) ? base[key] : undefined, value),
  ]);
  return { ...base, ...Object.fromEntries(entries) };
}

/** A view with what a file stores of another. A whole view that names no unfolding has none. */
export function mergedView(base: unknown, stored: unknown): unknown {
  return merged(isTree(stored) && 'version' in stored ? merged(base, absentKeys) : base, stored);
}

/** A copy of a tree with one value set. A number in the path is a place in a list. */
export function withValue(tree: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return merged(tree, value);
  if (Array.isArray(tree)) {
    if (!/^\d+$/.test(key) || Number(key) > tree.length)
      throw new InputError(`"${key}" is no place in a list of ${tree.length}.`);
    return tree.toSpliced(Number(key), 1, withValue(tree[Number(key)], rest, value));
  }
  const branch = isTree(tree) ? tree : {};
  return { ...branch, [key]: withValue(Object.hasOwn(branch, key) ? branch[key] : undefined, rest, value) };
}

/** The settings in the JSON of a figure, or of a saved view, which is a figure's `view` alone. */
export function settingsIn(json: string, name: string): Tree {
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message}`);
  }
  if (!isTree(stored)) throw new InputError(`${name} holds no view and no figure.`);
  if (typeof stored.version === 'number' && stored.version > FIGURE_VERSION)
    throw new InputError(`${name} is from a newer release of Rapidity. Update Rapidity.`);
  const { format, ...settings } = stored;
  if (format !== undefined && format !== 'rapidity-figure')
    throw new InputError(`${name} holds no view and no figure.`);
  return ['colouring', 'layers', 'camera', 'frame', 'mirror', 'repeat'].some((key) => key in stored)
    ? { view: stored }
    : settings;
}

export function faultIn({ issues: [issue] }: ZodError, prefix: string[] = []): InputError {
  const path = [...prefix, ...issue.path];
  if (issue.code === 'unrecognized_keys')
    return new InputError(`A figure has no setting ${[...path, issue.keys[0]].join('.')}.`);
  return new InputError(`The figure's ${path.join('.')} is not valid. ${issue.message}.`);
}

export function checkedFigure(settings: unknown): Figure {
  const { data, error } = figureSchema.safeParse(settings);
  if (error) throw faultIn(error);
  return data;
}
