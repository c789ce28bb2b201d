/** Points of (place along the colour bar, opacity), from left to right. */
export type Transfer = [number, number][];

export const MOST_POINTS = 32;

const unit = (value: number): number => Number(Math.min(1, Math.max(0, value)).toFixed(3));

/** Straight between the points, and level beyond the first and the last. */
export function opacityAt(transfer: Transfer, place: number): number {
  const next = transfer.findIndex(([at]) => at > place);
  if (next <= 0) return transfer[next === 0 ? 0 : transfer.length - 1][1];
  const [[from, low], [to, high]] = [transfer[next - 1], transfer[next]];
  return low + ((high - low) * (place - from)) / (to - from);
}

/** A point cannot pass its neighbours. */
export function withPointMoved(transfer: Transfer, point: number, place: number, opacity: number): Transfer {
  const [least, most] = [transfer[point - 1]?.[0] ?? 0, transfer[point + 1]?.[0] ?? 1];
  return transfer.with(point, [Math.min(most, Math.max(least, unit(place))), unit(opacity)]);
}

export function withPointAdded(transfer: Transfer, place: number, opacity: number): Transfer {
  if (transfer.length >= MOST_POINTS) return transfer;
  return [...transfer, [unit(place), unit(opacity)] as [number, number]].sort(([a], [b]) => a - b);
}

export function withPointRemoved(transfer: Transfer, point: number): Transfer {
  return transfer.length > 2 ? transfer.toSpliced(point, 1) : transfer;
}

export const transferPresets = {
  // Undisturbed gas tends to be at the ends of the range, so these are clear.
  Middle: [
    [0.02, 0],
    [0.2, 0.35],
    [0.75, 0.8],
    [0.97, 0],
  ],
  High: [
    [0.05, 0],
    [1, 1],
  ],
  Low: [
    [0, 1],
    [0.95, 0],
  ],
  Shells: [0.15, 0.5, 0.85].flatMap((place, shell): Transfer => [
    [unit(place - 0.07), 0],
    [place, 0.5 + shell / 4],
    [unit(place + 0.07), 0],
  ]),
} satisfies Record<string, Transfer>;
