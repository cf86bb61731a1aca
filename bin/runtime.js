import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export const isSuitableNode = () => Number.parseInt(process.versions.node) >= 24;

/** This Node if it is new enough, else the one that npm installed for this platform as an optional dependency. */
export function suitableNode() {
  if (isSuitableNode()) return process.execPath;
  const isWindows = process.platform === 'win32';
  const platform = `${isWindows ? 'win' : process.platform}-${process.arch}`;
  const name = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  const found = createRequire(import.meta.url)
    .resolve.paths(name)
    .map((folder) => join(folder, name, 'bin', isWindows ? 'node.exe' : 'node'))
    .find(existsSync);
  return (
    found ?? fail(`Shopwright needs Node 24, and its own copy (${name}) is not installed. Install Node 24 or newer.`)
  );
}
