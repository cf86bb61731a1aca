import { extractAll } from '@electron/asar';
import { expect } from '@playwright/test';
import { build, Platform } from 'electron-builder';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from '../../bin/runtime.js';
import { COPYLEFT, LINKED, PERMISSIVE } from './support/licences.js';
import { test } from './support/cli.js';
import { commandsAt, startServer } from './support/hosts.js';

/** Building these needs tools that are downloaded, but their settings can be checked without. */
async function checkLinuxTargets({ packager, outDir }) {
  const targets = {};
  packager.createTargets(['deb', 'appimage'], (name, create) => (targets[name] = create(outDir)));
  await Promise.all([targets.deb.checkOptions(), targets.deb.scriptFiles]);
  expect(await targets.appimage.desktopEntry.value).toMatch(/^Exec=AppRun %U$/m);
}

/** In place of Electron's program: Node when it is asked to be that, else the app on the stand-in. */
const PROGRAM = `#!/bin/sh
[ -n "$ELECTRON_RUN_AS_NODE" ] && exec '${process.execPath}' "$@"
exec '${process.execPath}' '${join(import.meta.dirname, 'support', 'stand-in', 'main.ts')}' "$(dirname "$0")/resources/app.asar" "$@"
`;

/** Has electron-builder pack the app around that. The archive becomes a folder, which is how Electron shows it. */
async function packedApp(folder) {
  const electronDist = join(folder, 'runtime');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), PROGRAM, { mode: 0o755 });
  const config = { electronDist, electronFuses: null, directories: { output: folder }, afterPack: checkLinuxTargets };
  await build({ projectDir: ROOT, targets: Platform.LINUX.createTarget('dir'), publish: 'never', config });
  const resources = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('-unpacked')),
    'resources',
  );
  const app = join(resources, 'app.asar');
  extractAll(app, join(folder, 'app'));
  for (const packed of [app, `${app}.unpacked`]) rmSync(packed, { recursive: true });
  renameSync(join(folder, 'app'), app);
  return { app, resources };
}

function checkLicences(resources) {
  const contents = readdirSync(resources, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((path) => ({ name: relative(resources, path), text: readFileSync(path, 'latin1') }));
  const code = contents.filter(({ name }) => !name.endsWith('.md'));
  const holding = (mark) => code.filter(({ text }) => mark.test(text)).map(({ name }) => name);
  for (const [library, mark] of Object.entries(COPYLEFT)) expect(holding(mark), library).toEqual([]);

  const notices = (name) => readFileSync(join(resources, 'licences', name), 'utf8');
  for (const [library, mark] of Object.entries(LINKED)) {
    expect(holding(mark), library).not.toEqual([]);
    expect(notices('linked.md')).toContain(`| ${library} `);
  }
  const bundled = (notices('back-end.md') + notices('window.md')).split(/^## (?=\S+ - \d)/m).slice(1);
  expect(bundled.length).toBeGreaterThan(30);
  const isInOrder = (notice) => PERMISSIVE.test(notice) && notice.length > 400;
  expect(bundled.filter((notice) => !isInOrder(notice)).map((notice) => notice.split('\n')[0])).toEqual([]);
}

/** As a scheduled task does, through the launcher and through the program itself. */
function checkMorning(resources, folder) {
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, SHOPWRIGHT_HOME: join(folder, 'home') } };
  const [launcher, program] = [join(resources, 'bin', 'shopwright'), join(resources, '..', 'shopwright')];
  const rows = ['Job,Operation,Machine,Run minutes,Due date', 'A,10,Saw,60,2091-03-20', 'A,20,Mill,90,2091-03-20'];
  writeFileSync(join(folder, 'my export.csv'), rows.join('\n'));
  const made = spawnSync(launcher, ['convert', 'my export.csv', 'shop.shopplan', '--start', '2091-03-12'], options);
  expect(made.status, made.stderr).toBe(0);
  const morning = (from, plan) =>
    spawnSync(
      from,
      ['morning', plan, 'my export.csv', '--out=today', '--start=2091-03-13', '--time=1', '--html'],
      options,
    );
  expect(morning(launcher, 'shop.shopplan')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('as version 1'),
  });
  expect(readFileSync(join(folder, 'today', 'brief.html'), 'utf8')).toContain('Morning brief');
  expect(morning(program, 'shop.shopplan')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Version 1 stands'),
  });
  for (const from of [launcher, program]) {
    expect(morning(from, 'lost.shopplan')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was not found'),
    });
  }
}

test.skip(process.platform !== 'linux', 'The stand-in is for the Linux runtime.');

test("the installers' files run the morning and every method, and hold nothing that may not ship", async ({
  folder,
}) => {
  test.slow();
  const { app, resources } = await packedApp(folder);
  const files = readdirSync(app, { recursive: true });
  expect(readdirSync(join(app, 'node_modules')).sort()).toEqual(['better-sqlite3', 'highs', 'or-tools-wasm']);
  expect(files.filter((name) => name.endsWith('.wasm') && !/highs|cp_sat/.test(name))).toEqual([]);
  expect(files).toEqual(
    expect.arrayContaining(['out/main/electron.js', 'out/preload/preload.cjs', 'out/renderer/index.html']),
  );
  expect(files.filter((name) => name.endsWith('.webp'))).toHaveLength(
    readdirSync(join(ROOT, 'docs/guide/pictures')).length,
  );
  expect(readdirSync(join(resources, 'licences'))).toHaveLength(9);
  checkLicences(resources);
  checkMorning(resources, folder);

  const cli = join(app, 'out', 'main', 'cli.js');
  const run = (...args) => execFileSync(process.execPath, [cli, ...args], { cwd: folder, encoding: 'utf8' });
  // The first shop's bound (7) is short of its optimum (8), so no exact method can stop before loading its solver.
  const shops = {
    crossing: '2 3\n0 1 1 4 2 1\n2 2 1 1 0 3\n',
    flow: '3 3\n0 6 1 7 2 3\n0 12 1 2 2 3\n0 4 1 6 2 8\n',
    pair: '2 2\n0 3 1 2\n0 1 1 4\n',
    single: '2 1\n0 3\n0 1\n',
  };
  const left = new Set(JSON.parse(run('methods', '--json')).map(({ id }) => id));
  // Before the app starts: while this process waits for a command, it misses that an idle connection was closed.
  const plans = Object.entries(shops).map(([name, text]) => {
    const path = join(folder, `${name}.shopplan`);
    writeFileSync(join(folder, `${name}.txt`), text);
    run('convert', `${name}.txt`, path);
    return { path, methods: JSON.parse(run('methods', path, '--json')) };
  });
  // Through one app, since a start for each method would take most of a minute.
  const { server, address, exited } = await startServer(folder, [], [], {}, cli);
  async function call(name, input) {
    const reply = await commandsAt(address)(name, input);
    expect(reply, JSON.stringify(input)).not.toHaveProperty('error');
    return reply.result;
  }
  try {
    for (const { path, methods } of plans) {
      await call('openPlan', { path });
      for (const { id, applies } of methods) {
        if (!applies || !left.delete(id)) continue;
        await call('schedule', { request: { method: id, threads: 1, iterations: 2000, seconds: 60 }, usualRule: id });
        const { method, value } = (await call('state')).plan.data.records.schedule;
        expect([method, value > 0]).toEqual([id, true]);
        await call('undo');
      }
    }
  } finally {
    server.kill();
    await exited;
  }
  expect([...left]).toEqual([]);
});
