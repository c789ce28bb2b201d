/** A column of the history at a time, linear between its rows. NaN if the run ended sooner. */
export function valueAtTime(history: Record<string, number[]>, name: string, time: number): number {
  const { time: times, [name]: values } = history;
  const after = times.findIndex((each) => each >= time);
  if (after < 0) return NaN;
  if (after === 0) return values[0];
  const share = (time - times[after - 1]) / (times[after] - times[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

export function meanOverTime(history: Record<string, number[]>, name: string): number {
  const { time: times, [name]: values } = history;
  let integral = 0;
  for (let row = 1; row < times.length; row++) {
    integral += ((values[row - 1] + values[row]) / 2) * (times[row] - times[row - 1]);
  }
  return integral / (times[times.length - 1] - times[0]);
}
