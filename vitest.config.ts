import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** With no earlier timings Vitest starts with the largest files. The slowest test is tiny, and would end up alone. */
class SlowFirst extends BaseSequencer {
  async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      moduleId.endsWith('paper.test.ts') ? 0 : moduleId.includes('/unit/') ? 2 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['tests/{unit,cli,validation}/**/*.test.ts'],
    globalSetup: 'tests/build-first.ts',
    // Vitest would leave one core idle, which on two is half the machine.
    maxWorkers: '100%',
    sequence: { sequencer: SlowFirst },
    // A test may have to compile a kernel variant first.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
