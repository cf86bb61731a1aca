import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/support/setup.js',
  // Node runs the source as it is, where Playwright would put every file through Babel.
  build: { external: ['**/*'] },
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  // These wait on real solvers, which a busy machine can starve. A pass at the second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
