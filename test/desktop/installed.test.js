import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { missingPackages } from '../../scripts/installed.js';
import { scratchFolder } from '../support/back-end.js';

const native = { version: '1.0.0', optional: true, os: [process.platform], cpu: [process.arch], bin: { core: 'core' } };
const INSTALLED = {
  'node_modules/tool': { version: '1.0.0', bin: { tool: 'cli.js' } },
  'node_modules/core-gnu': native,
};
const LOCKED = {
  '': {},
  ...INSTALLED,
  'node_modules/core-musl': native,
  'node_modules/core-aix': { ...native, os: ['aix'] },
  'node_modules/extra': { version: '1.0.0', optional: true },
};

function checkout(locked = LOCKED) {
  const root = scratchFolder();
  const files = {
    'package-lock.json': { packages: locked },
    'node_modules/.package-lock.json': { packages: INSTALLED },
    'node_modules/.bin/tool': '',
    'node_modules/tool/package.json': {},
    'node_modules/tool/cli.js': '',
    'node_modules/core-gnu/package.json': {},
    'node_modules/core-gnu/core': '',
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), JSON.stringify(content));
  }
  return root;
}

test('a whole install lacks nothing until the lock file moves on', () => {
  expect(missingPackages(checkout())).toEqual([]);
  const newer = { ...LOCKED, 'node_modules/tool': { version: '2.0.0' } };
  expect(missingPackages(checkout(newer))).toEqual(['node_modules/tool']);
});

test.each([
  ['.package-lock.json', 'tool'],
  ['.bin', 'tool'],
  ['tool/package.json', 'tool'],
  ['core-gnu', 'core-gnu'],
  ['core-gnu/core', 'core-gnu'],
  ['', 'tool'],
])('an install without node_modules/%s is half done', (lost, missing) => {
  const root = checkout();
  rmSync(join(root, 'node_modules', lost), { recursive: true });
  expect(missingPackages(root)).toContain(`node_modules/${missing}`);
});
