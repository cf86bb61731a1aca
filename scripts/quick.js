// The inner loop: checks what differs from a commit, by default the last. `npm run quick -- main` checks a branch.
import { execFileSync } from 'node:child_process';
import { ROOT } from '../bin/runtime.js';
import { install } from './install.js';
import { report, runLane } from './lanes.js';

const [base = 'HEAD'] = process.argv.slice(2);
const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).split('\0').filter(Boolean);
const changed = [
  ...git('diff', '-z', '--name-only', '--diff-filter=d', base, '--'),
  ...git('ls-files', '-z', '--others', '--exclude-standard'),
];

const matching = (pattern) => changed.filter((file) => pattern.test(file)).map((file) => `"${file}"`);
const ifAny = (pattern, command) => (matching(pattern).length ? [command] : []);
const onFiles = (pattern, command) => ifAny(pattern, [command, ...matching(pattern)].join(' '));

install();
await report(
  runLane(onFiles(/^(src-|test\/(?!e2e))/, 'vitest related --run --passWithNoTests'), { isLive: true }),
  runLane([
    ...onFiles(/./, 'oxfmt --check --no-error-on-unmatched-pattern'),
    ...onFiles(/\.(c?js|ts|svelte)$/, 'eslint'),
    ...ifAny(/^(?!src-renderer).*\.ts$/, 'npm run types:main'),
    ...ifAny(/^src-renderer/, 'npm run types:window'),
  ]),
);
