import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    pool: 'forks',
    // Vitest keeps a core free, which on two cores leaves one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    isolate: false,
  },
});
