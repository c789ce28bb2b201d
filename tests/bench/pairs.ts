const PAIRS = 3;

/**
 * Runs two things in turn, several times, and gives the pair with the median ratio of stepping times.
 * A shared machine's speed drifts by more than some of the margins here.
 */
export async function medianPair<
  A extends { steppingSeconds: number },
  B extends { steppingSeconds: number },
>(first: () => Promise<A>, second: () => Promise<B>): Promise<[A, B]> {
  const pairs: [A, B][] = [];
  while (pairs.length < PAIRS) pairs.push([await first(), await second()]);
  const ratio = ([a, b]: [A, B]) => a.steppingSeconds / b.steppingSeconds;
  return pairs.sort((a, b) => ratio(a) - ratio(b))[(PAIRS - 1) / 2];
}
