import type { Range } from '../../solver/analysis/range';
import { fromScene, scalingOf, toScene } from '../../solver/analysis/scene-units';
import { SCALE_KINDS, scaleOf, type Limits } from './limits';

/** A colour scale for values in the units of the scene, in numbers that single precision holds. */
export interface ShaderScale {
  limits: [number, number];
  /** The places of the limits on the colour bar. They are 0 and 1 unless the limits had to be brought in. */
  places: [number, number];
  scaleKind: number;
  threshold: number;
}

/** No value of the scene is larger, and a GPU takes smaller ones for zero. */
const [LARGEST, SMALLEST] = [1e18, 1e-37];

/** `range` is that of the frame whose values are drawn. */
export function shaderScaleOf(limits: Limits, range: Range): ShaderScale {
  const scaling = scalingOf(range);
  // Differences from an offset span so little that any scale is straight across them.
  const isShifted = scaling.offset !== 0;
  const isLog = limits.scale === 'log' && !isShifted;
  const [least, most] = isShifted ? [0, toScene(scaling, range.max)] : [isLog ? SMALLEST : -LARGEST, LARGEST];
  const [low, high] = [limits.min, limits.max].map((end) =>
    Math.min(most, Math.max(least, toScene(scaling, end))),
  );
  const place = scaleOf(limits, 0, 1);
  const size = Math.max(-low, high);
  const isStraight = isShifted || high - low < 0.01 * size;
  return {
    limits: [low, Math.max(high, low + Math.max(SMALLEST, size * 2 ** -22))],
    places: [place(fromScene(scaling, low)), place(fromScene(scaling, high))],
    scaleKind: SCALE_KINDS.indexOf(isStraight ? 'linear' : limits.scale),
    threshold: Math.min(1e3 * size, Math.max((limits.threshold ?? 1) / scaling.unit, size * 1e-36, SMALLEST)),
  };
}
