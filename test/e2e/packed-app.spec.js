import { extractAll } from '@electron/asar';
import { expect } from '@playwright/test';
import { build, Platform } from 'electron-builder';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../bin/runtime.js';
import { test } from './support/cli.js';

/** Building these needs tools that are downloaded, but their settings can be checked without. */
async function checkLinuxTargets({ packager, outDir }) {
  const targets = {};
  packager.createTargets(['deb', 'appimage'], (name, create) => (targets[name] = create(outDir)));
  await Promise.all([targets.deb.checkOptions(), targets.deb.scriptFiles]);
  expect(await targets.appimage.desktopEntry.value).toMatch(/^Exec=AppRun %U$/m);
}

/** Has electron-builder pack the app around an empty stand-in for Electron's runtime, and unpacks what it chose. */
async function packedApp(folder) {
  const electronDist = join(folder, 'runtime');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const config = { electronDist, electronFuses: null, directories: { output: folder }, afterPack: checkLinuxTargets };
  await build({ projectDir: ROOT, targets: Platform.LINUX.createTarget('dir'), publish: 'never', config });
  const resources = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('-unpacked')),
    'resources',
  );
  extractAll(join(resources, 'app.asar'), join(folder, 'app'));
  return { app: join(folder, 'app'), resources };
}

test.skip(process.platform !== 'linux', 'The stand-in is for the Linux runtime.');

test("the installers' files are enough to run the back end and every method, and no more", async ({ folder }) => {
  test.slow();
  const { app, resources } = await packedApp(folder);
  const files = readdirSync(app, { recursive: true });
  expect(readdirSync(join(app, 'node_modules')).sort()).toEqual(['better-sqlite3', 'highs', 'or-tools-wasm']);
  expect(files.filter((name) => name.endsWith('.wasm') && !/highs|cp_sat/.test(name))).toEqual([]);
  expect(files).toEqual(
    expect.arrayContaining(['out/main/electron.js', 'out/preload/preload.cjs', 'out/renderer/index.html']),
  );
  expect(readdirSync(join(resources, 'licences'))).toHaveLength(6);

  const run = (...args) =>
    execFileSync(process.execPath, [join(app, 'out', 'main', 'cli.js'), ...args], { cwd: folder, encoding: 'utf8' });
  // The first shop's bound (7) is short of its optimum (8), so no exact method can stop before loading its solver.
  const shops = {
    crossing: '2 3\n0 1 1 4 2 1\n2 2 1 1 0 3\n',
    flow: '3 3\n0 6 1 7 2 3\n0 12 1 2 2 3\n0 4 1 6 2 8\n',
    pair: '2 2\n0 3 1 2\n0 1 1 4\n',
    single: '2 1\n0 3\n0 1\n',
  };
  const left = new Set(JSON.parse(run('methods', '--json')).map(({ id }) => id));
  for (const [name, text] of Object.entries(shops)) {
    writeFileSync(join(folder, `${name}.txt`), text);
    run('convert', `${name}.txt`, `${name}.shopplan`);
    for (const { id, applies } of JSON.parse(run('methods', `${name}.shopplan`, '--json'))) {
      if (!applies || !left.delete(id)) continue;
      const limits = ['--threads=1', '--iterations=2000', '--time=60'];
      expect(
        JSON.parse(run('solve', `${name}.shopplan`, `--method=${id}`, ...limits, '--json')).value,
        id,
      ).toBeGreaterThan(0);
    }
  }
  expect([...left]).toEqual([]);
});
