import { test as base } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LAUNCHER } from './hosts.js';

/** For specs that need the built product but no window: `folder` is a scratch folder, and `cli` runs the command line in it. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shopwright-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
  cli: ({ folder }, use) =>
    use((...args) => spawnSync(process.execPath, [LAUNCHER, ...args], { cwd: folder, encoding: 'utf8' })),
});
