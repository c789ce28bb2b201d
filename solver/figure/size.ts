import { pagePresets, type PresetName } from './formats';

/** The page settings that a size such as `800x600`, `12x9cm`, `3.4in` or `slide` stands for. */
export function parseSize(text: string): Record<string, unknown> | undefined {
  const name = text.trim().toLowerCase();
  if (Object.hasOwn(pagePresets, name)) return pagePresets[name as PresetName];
  const [, width, firstUnit, height, lastUnit] =
    /^(\d*\.?\d+)(px|cm|mm|in)?(?:[x×](\d*\.?\d+)(px|cm|mm|in)?)?$/.exec(name) ?? [];
  const unit = lastUnit ?? firstUnit ?? 'px';
  const sides = [width, height].filter(Boolean).map(Number);
  if (sides.length === 0 || sides.includes(0) || (firstUnit ?? unit) !== unit) return undefined;
  if (unit === 'px' && !sides.every(Number.isInteger)) return undefined;
  const [across, up = null] = sides.map((side) => (unit === 'mm' ? side / 10 : side));
  return { unit: unit === 'mm' ? 'cm' : unit, width: across, height: up };
}
