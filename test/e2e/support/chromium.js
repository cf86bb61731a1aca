import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const starts = (path) => spawnSync(path, ['--version']).status === 0;

/** Playwright's own Chromium if it is there; else, on Linux, the one inside an npm package; else a download. */
export async function chromiumPath() {
  if (process.env.SHOPWRIGHT_CHROMIUM) return process.env.SHOPWRIGHT_CHROMIUM;
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    spawnSync('npx playwright install chromium', { shell: true, stdio: 'inherit' });
    return chromium.executablePath();
  }
  const path = await (await import('@sparticuz/chromium')).default.executablePath();
  if (!starts(path) && process.getuid() === 0) {
    spawnSync('apt-get update && apt-get install -y libnss3', { shell: true, stdio: 'inherit' });
  }
  if (!starts(path)) throw new Error('The test browser needs the system library libnss3. Install it, and try again.');
  return path;
}

export async function launchChromium() {
  const args = ['--disable-gpu', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: await chromiumPath(), args });
}
