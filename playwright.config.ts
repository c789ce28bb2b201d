import { defineConfig } from '@playwright/test';

// The limits are generous: they are there to end a hung test, not to measure anything.
export default defineConfig({
  testDir: 'tests/e2e',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 120_000 },
  forbidOnly: true,
  reporter: 'list',
});
