/**
 * The root of a continuous function that changes sign between two points, by Ridders' method, which
 * at least halves the bracket each round. If rounding hides the change of sign, the nearer end.
 */
export function findRoot(residual: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  let [atLow, atHigh] = [residual(low), residual(high)];
  const resolution = 2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  while (Math.sign(atLow) * Math.sign(atHigh) < 0 && Math.abs(high - low) > resolution) {
    const middle = (low + high) / 2;
    const atMiddle = residual(middle);
    const reach = (Math.sign(atLow) * atMiddle) / Math.sqrt(atMiddle * atMiddle - atLow * atHigh);
    const guess = Number.isFinite(reach) ? middle + (middle - low) * reach : middle;
    const atGuess = residual(guess);
    if (Math.sign(atGuess) !== Math.sign(atMiddle))
      [low, atLow, high, atHigh] = [middle, atMiddle, guess, atGuess];
    else if (Math.sign(atGuess) === Math.sign(atLow)) [low, atLow] = [guess, atGuess];
    else [high, atHigh] = [guess, atGuess];
  }
  return Math.abs(atLow) <= Math.abs(atHigh) ? low : high;
}
