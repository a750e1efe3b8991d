import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './test/support/ensure-browser.ts',
  reporter: 'list',
  workers: 2,
  forbidOnly: !!process.env.CI,
  expect: { timeout: 10_000 },
  projects: [
    { name: 'e2e', testDir: 'test/e2e', timeout: 240_000 },
    { name: 'bench', testDir: 'test/bench', testMatch: '*.bench.ts', timeout: 3_600_000 },
  ],
});
