import { parse } from 'smol-toml';
import type { Shape } from '../../../solver/problem/settings';
import { isTable } from '../../../solver/problem/shape';
import { formatNumber } from '../../ui/format';
import { numberIn } from '../../ui/number-in';

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isTable(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `{ ${Object.entries(value)
    .map(([key, entry]) => `${key} = ${inline(entry)}`)
    .join(', ')} }`;
}

/** A setting's value as its box shows it: as in the file, but with no quotes around an expression. */
export function textOf(value: unknown): string {
  return value === undefined || typeof value === 'string' ? (value ?? '') : inline(value);
}

export function defaultText({ default: value }: Shape): string {
  return typeof value === 'number' ? formatNumber(value, 5) : textOf(value);
}

/** The reverse of `textOf`. Names may be listed bare. What is no number or list goes in as text, for the reader to judge. */
export function valueOf(text: string, shape: Shape): unknown {
  if (text.trim() === '') return undefined;
  if (shape.type === 'string') return text;
  const isListOfNames = shape.type === 'array' && shape.items?.type === 'string';
  if (isListOfNames && !/^\s*\[/.test(text)) return text.match(/[^\s,"']+/g) ?? undefined;
  try {
    return /^\s*[[{]/.test(text) ? parse(`value = ${text}`).value : (numberIn(text) ?? text);
  } catch {
    return text;
  }
}
