import { formatNumber, type Measurement } from './measurement';

export interface CheckResult {
  name: string;
  title: string;
  measurements: Measurement[];
  /** Why it stopped before its last measurement. */
  error?: string;
  passed: boolean;
  seconds: number;
}

/** Gathers measurements. An error counts as a miss, and keeps the ones taken before it. */
export async function collect(
  { name, title }: Pick<CheckResult, 'name' | 'title'>,
  source: AsyncIterable<Measurement>,
): Promise<CheckResult> {
  const start = performance.now();
  const measurements: Measurement[] = [];
  let error: string | undefined;
  try {
    for await (const measurement of source) measurements.push(measurement);
  } catch (cause) {
    error = cause instanceof Error ? cause.message : String(cause);
  }
  const passed = error === undefined && measurements.every((measurement) => measurement.passed);
  return { name, title, measurements, error, passed, seconds: (performance.now() - start) / 1000 };
}

export function formatResult({ name, title, measurements, error, seconds }: CheckResult): string {
  const rows = [
    ['', 'measured', 'expected', ''],
    ...measurements.map((each) => [
      each.name,
      formatNumber(each.measured),
      each.expected,
      each.passed ? each.expected && 'ok' : 'MISS',
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    `  ${row.map((text, column) => text.padEnd(widths[column])).join('  ')}`.trimEnd(),
  );
  return [
    `${title} (${name}, ${seconds.toFixed(1)} s)`,
    ...(measurements.length > 0 ? lines : []),
    ...(error === undefined ? [] : [`  FAILED: ${error}`]),
    '',
  ].join('\n');
}

export function formatTotals(results: CheckResult[]): string {
  const bounded = results.flatMap(({ measurements }) => measurements.filter(({ expected }) => expected));
  const met = bounded.filter(({ passed }) => passed).length;
  const missed = results.filter(({ passed }) => !passed).map(({ name }) => name);
  return `${met} of ${bounded.length} figures as expected.${missed.length > 0 ? ` Missed: ${missed.join(', ')}.` : ''}`;
}
