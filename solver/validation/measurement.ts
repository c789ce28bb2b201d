export interface Measurement {
  name: string;
  measured: number;
  /** The bound in words. It is empty for a figure that is only reported. */
  expected: string;
  passed: boolean;
}

/** Four significant digits, or all the digits of a count. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e12) return String(value);
  return size < 1e-2 || size >= 1e5
    ? value.toExponential(3).replace(/\.?0+e/, 'e')
    : String(+value.toPrecision(4));
}

// Each test is written so that NaN fails it.

export function atMost(name: string, measured: number, limit: number): Measurement {
  return { name, measured, expected: `<= ${formatNumber(limit)}`, passed: measured <= limit };
}

export function atLeast(name: string, measured: number, limit: number): Measurement {
  return { name, measured, expected: `>= ${formatNumber(limit)}`, passed: measured >= limit };
}

export function below(name: string, measured: number, limit: number): Measurement {
  return { name, measured, expected: `< ${formatNumber(limit)}`, passed: measured < limit };
}

export function above(name: string, measured: number, limit: number): Measurement {
  return { name, measured, expected: `> ${formatNumber(limit)}`, passed: measured > limit };
}

export function exactly(name: string, measured: number, value: number): Measurement {
  return { name, measured, expected: formatNumber(value), passed: measured === value };
}

/** The ends are left out. */
export function between(name: string, measured: number, low: number, high: number): Measurement {
  const expected = `${formatNumber(low)} to ${formatNumber(high)}`;
  return { name, measured, expected, passed: measured > low && measured < high };
}

export function within(name: string, measured: number, value: number, margin: number): Measurement {
  const expected = `${formatNumber(value)} ± ${formatNumber(margin)}`;
  return { name, measured, expected, passed: Math.abs(measured - value) <= margin };
}

export function reported(name: string, measured: number): Measurement {
  return { name, measured, expected: '', passed: Number.isFinite(measured) };
}
