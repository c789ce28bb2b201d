import { expect, test } from 'vitest';
import { collect, formatOutcome } from '../../solver/validation/outcome';
import { checks } from '../../solver/validation/registry';

test.for(checks)('$title', { timeout: 600_000 }, async (check) => {
  const outcome = await collect(check, check.measure({ full: false }));
  expect(outcome.passed, formatOutcome(outcome)).toBe(true);
  expect(outcome.measurements.some(({ expected }) => expected)).toBe(true);
});
