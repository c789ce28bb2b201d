import { scaleLinear, scaleLog, scaleSymlog, type ScaleContinuousNumeric } from 'd3-scale';
import type { Range } from '../../solver/analysis/range';

export const SCALE_KINDS = ['linear', 'log', 'symlog'] as const;

export type ScaleKind = (typeof SCALE_KINDS)[number];

/** The ends of a scale that can be drawn: finite, distinct, in order, and positive if logarithmic. */
export interface Limits {
  min: number;
  max: number;
  scale: ScaleKind;
  /** The size below which a symlog scale is linear. */
  threshold?: number;
  /** Why these are not quite what was asked for. */
  note?: string;
}

/** What is null or missing follows the data. */
interface RequestedLimits {
  scale: ScaleKind;
  min?: number | null;
  max?: number | null;
  threshold?: number | null;
}

/** Single precision leaves about this much noise in a uniform field. */
const NOISE = 1e-6;
const MOST_DECADES = 12;
const SYMLOG_DECADES = 2;

function widened({ min, max, scale, note }: Limits): Limits {
  if (max - min > NOISE * Math.max(Math.abs(min), Math.abs(max))) return { min, max, scale, note };
  const margin = Math.abs(max) / 10 || 1;
  return {
    min: max - margin,
    max: max + margin,
    scale,
    note: note ?? 'The range is a single value, so it is widened.',
  };
}

export function limitsFor(range: Range, requested: RequestedLimits, centredOnZero = false): Limits {
  if (requested.scale === 'symlog') {
    const limits = limitsFor(range, { ...requested, scale: 'linear' }, centredOnZero);
    const decade = Math.round(Math.log10(Math.max(-limits.min, limits.max)));
    return {
      ...limits,
      scale: 'symlog',
      threshold: requested.threshold ?? Number(`1e${decade - SYMLOG_DECADES}`),
    };
  }
  const reach = Math.max(Math.abs(range.min), Math.abs(range.max));
  const own = centredOnZero && requested.scale === 'linear' ? { min: -reach, max: reach } : range;
  const [min, max] = [requested.min ?? own.min, requested.max ?? own.max];
  if (!Number.isFinite(max - min))
    return { min: 0, max: 1, scale: 'linear', note: 'The field has no finite range.' };
  if (min > max) {
    return {
      ...limitsFor(range, { scale: requested.scale }, centredOnZero),
      note: 'The minimum is above the maximum, so the frame’s own range is shown.',
    };
  }
  if (requested.scale === 'linear' || min > 0) return widened({ min, max, scale: requested.scale });
  if (range.leastPositive > max) {
    return widened({ min, max, scale: 'linear', note: 'No value is above zero, so the scale is linear.' });
  }
  // A decade at least, or in a field of counts 1 would look like 0.
  const start = Math.max(Math.min(range.leastPositive, max / 10), max / 10 ** MOST_DECADES);
  return widened({
    min: start,
    max,
    scale: 'log',
    note: 'Values of zero or less are shown at the bottom of the scale.',
  });
}

export function scaleOf(
  { min, max, scale, threshold = 1 }: Limits,
  from: number,
  to: number,
): ScaleContinuousNumeric<number, number> {
  const bare =
    scale === 'symlog' ? scaleSymlog().constant(threshold) : scale === 'log' ? scaleLog() : scaleLinear();
  return bare.domain([min, max]).range([from, to]).clamp(true);
}
