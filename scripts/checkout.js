import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fail, ROOT, suitableNode } from '../bin/runtime.js';

const SOURCES = ['src-main', 'src-renderer', 'src-shared', 'electron.vite.config.ts', 'package.json'];
const BUILT = join(ROOT, 'out', 'built');

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/** Runs a command line in the checkout, with its tools and a suitable Node first on the path. */
export function runTool(command, stdio = 'inherit') {
  const name = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const path = [dirname(suitableNode()), join(ROOT, 'node_modules', '.bin'), process.env[name]].join(delimiter);
  return spawnSync(command, { cwd: ROOT, stdio, shell: true, env: { ...process.env, [name]: path } }).status === 0;
}

/** A linked node_modules is shared with another checkout, and is not ours to replace. */
const isOwnModules = () => !lstatSync(join(ROOT, 'node_modules')).isSymbolicLink();

function install() {
  const installedAt = changedAt(join(ROOT, 'node_modules', '.package-lock.json'));
  const isInsideInstall = process.env.npm_lifecycle_event === 'prepare';
  const hasTools = existsSync(join(ROOT, 'node_modules', 'electron-vite'));
  if (hasTools && (isInsideInstall || installedAt >= changedAt(join(ROOT, 'package-lock.json')) || !isOwnModules()))
    return false;
  console.error('Installing what Shopwright needs…');
  const command = 'npm ci --include=dev --include=optional --ignore-scripts --loglevel=error';
  const { status } = spawnSync(command, { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true });
  return status === 0 || fail('The installation failed. Check that npm can reach its registry, and try again.');
}

function build() {
  if (changedAt(BUILT) >= Math.max(...SOURCES.map((source) => changedAt(join(ROOT, source))))) return false;
  console.error('Building Shopwright…');
  const startedAt = new Date();
  if (!runTool('electron-vite build --logLevel error', ['ignore', 2, 2])) fail('The build failed.');
  writeFileSync(BUILT, '');
  // A file that changed during the build must count as newer.
  utimesSync(BUILT, startedAt, startedAt);
  return true;
}

/** Installs and builds what is missing or out of date, and says whether there was any. Standard output stays clean. */
export function readyCheckout() {
  return [install(), build()].includes(true);
}
