import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/{unit,cli,validation}/**/*.test.ts'],
    globalSetup: 'tests/build-first.ts',
    // Vitest would leave one core idle, which on two is half the machine.
    maxWorkers: '100%',
    // A test may have to compile a kernel variant first.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
