// Installs the committed product outside the checkout, from a tarball and from a git URL, with the Node that runs this
// script. Each copy must then open the app and schedule a shop. Run it as `node scripts/try-install.js` on Node 20.
import assert from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../bin/runtime.js';

const scratch = mkdtempSync(join(tmpdir(), 'shopwright-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

async function scheduleInTheApp(folder) {
  const launcher = join(folder, 'node_modules', 'shopwright', 'bin', 'shopwright.js');
  const app = spawn(process.execPath, [launcher, '--browser', '--no-open'], {
    env: { ...process.env, SHOPWRIGHT_HOME: join(folder, 'home') },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 120_000,
  });
  const exited = once(app, 'exit');
  try {
    const [line] = await Promise.race([once(createInterface(app.stdout), 'line'), exited]);
    const address = new URL(line);
    const base = `${address.origin}/${address.searchParams.get('token')}/`;
    const script = /src="\.\/([^"]+)"/.exec(await (await fetch(address)).text())[1];
    assert.equal((await fetch(base + script)).status, 200);
    const call = async (name, input) => {
      const reply = await (
        await fetch(`${base}commands/${name}`, { method: 'POST', body: JSON.stringify(input) })
      ).json();
      assert.equal(reply.error, undefined);
      return reply.result;
    };
    await call('newPlan', { sample: 'shop' });
    await call('schedule', { request: { seconds: 2 } });
    assert.equal((await call('state', {})).plan.status.scheduleIsCurrent, true);
  } finally {
    app.kill();
    await exited;
  }
}

async function tryInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(`npm install --loglevel=error "${source}"`, folder);
  writeFileSync(join(folder, 'shop.txt'), '2 2\n0 3 1 2\n1 4 0 1\n');
  assert.equal(JSON.parse(run('npx --no shopwright solve shop.txt --json', folder)).value, 6);
  await scheduleInTheApp(folder);
  console.log(`The ${name} installs, opens and schedules on Node ${process.versions.node}.`);
}

run(`npm pack --loglevel=error --pack-destination "${scratch}"`, ROOT);
await tryInstall('tarball', join(scratch, readdirSync(scratch)[0]));
await tryInstall('git URL', `git+${pathToFileURL(ROOT)}`);
