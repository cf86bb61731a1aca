// Every download here goes to a mirror and a proxy that the test runs on the loopback address.
import { strToU8, zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { downloadRuntime } from '#main/hosts/launch/download.ts';
import { proxyEnvironment } from '#main/hosts/launch/proxy.ts';
import { runElectron } from '#main/hosts/launch/run-electron.ts';
import { electronPackage, readyRuntime } from '#main/hosts/launch/runtime.ts';
import { Settings } from '#main/store/settings.ts';
import { scratchFolder } from '../support/back-end.js';
import { playSystem, setEnv } from './support.js';

const PROGRAMS = ['electron', 'electron.exe', 'Electron.app/Contents/MacOS/Electron'];
const ZIP = zipSync(Object.fromEntries(PROGRAMS.map((name) => [name, strToU8('not Electron')])));

let said;
beforeEach(() => {
  const names = Object.keys(process.env).filter((name) => /proxy|electron_/i.test(name));
  setEnv(Object.fromEntries(names.map((name) => [name, undefined])));
  said = '';
  vi.spyOn(console, 'error').mockImplementation((text) => (said += text));
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => (said += text));
  return () => void vi.restoreAllMocks();
});

async function listen(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(server, { host: `127.0.0.1:${server.address().port}` });
}

/** A copy of the `electron` package, with its real installer, whose runtime is ZIP on a mirror. */
async function packageOnMirror() {
  const folder = scratchFolder();
  const sums = {
    [`electron-v45.0.0-${process.platform}-${process.arch}.zip`]: createHash('sha256').update(ZIP).digest('hex'),
  };
  writeFileSync(join(folder, 'package.json'), '{ "version": "45.0.0" }');
  writeFileSync(join(folder, 'checksums.json'), JSON.stringify(sums));
  copyFileSync(join(electronPackage(), 'install.js'), join(folder, 'install.js'));
  symlinkSync(realpathSync(join(electronPackage(), '..')), join(folder, 'node_modules'), 'junction');
  const mirror = { requests: 0, answer: (response) => response.end(ZIP) };
  const server = await listen((_request, response) => mirror.answer(response, ++mirror.requests));
  setEnv({ ELECTRON_MIRROR: `http://${server.host}/`, electron_config_cache: join(folder, 'cache') });
  // No proxy of this computer's may come into it.
  setEnv({ https_proxy: `http://${server.host}`, no_proxy: '127.0.0.1' });
  return { folder, mirror, port: server.address().port, settings: () => new Settings(join(folder, 'home')) };
}

test('a failed download is remembered until a retry, which shows its progress', async () => {
  const { folder, mirror, settings } = await packageOnMirror();
  mirror.answer = (response, count) => (count === 1 ? response.writeHead(403).end() : response.end(ZIP));
  expect((await readyRuntime(folder, settings())).reason).toMatch(/could not be downloaded \(.*403/);
  expect(await readyRuntime(folder, settings())).toEqual({
    reason: expect.stringMatching(/earlier \(.*403/),
    remedy: expect.stringContaining('--retry-download'),
  });
  expect(mirror.requests).toBe(1);

  expect(readFileSync(await readyRuntime(folder, settings(), true), 'utf8')).toBe('not Electron');
  expect(said).toContain('(100%)');
  expect([mirror.requests, settings().preferences]).toEqual([2, {}]);
});

test("a file that is not Electron's is refused; naming a proxy tries again, through it", async () => {
  const { folder, mirror, port, settings } = await packageOnMirror();
  mirror.answer = (response, count) => response.end(count === 1 ? 'Sign in to the guest network' : ZIP);
  expect((await readyRuntime(folder, settings())).reason).toMatch(/checksum/);

  const passed = [];
  const proxy = await listen((request, response) => {
    passed.push(request.headers['proxy-authorization']);
    forward({ host: '127.0.0.1', port }, (answer) => answer.pipe(response)).end();
  });
  proxy.on('connect', (request, socket) => {
    passed.push(request.headers['proxy-authorization']);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const onward = connect(port, '127.0.0.1');
    for (const end of [socket, onward]) end.on('error', () => {});
    socket.pipe(onward).pipe(socket);
  });
  setEnv({ https_proxy: undefined, no_proxy: undefined, npm_config_https_proxy: `ana:secret@${proxy.host}` });
  expect(await readyRuntime(folder, settings())).toContain(join(folder, 'dist'));
  expect(passed).toEqual([`Basic ${btoa('ana:secret')}`]);
  expect(said).toContain(`through the proxy ${proxy.host}`);
  expect(said).not.toContain('secret');
});

test('a download that falls silent is given up', async () => {
  const { folder, mirror } = await packageOnMirror();
  mirror.answer = (response) => response.write(ZIP.subarray(0, 10));
  expect(await downloadRuntime(folder, 300)).toBe('nothing arrived for 0.3 s');
});

describe.skipIf(process.platform === 'win32')('with scripts for programs', () => {
  const gnome = (mode) => `echo "org.gnome.system.proxy mode '${mode}'
org.gnome.system.proxy.https host 'gate'
org.gnome.system.proxy.https port 8080"`;
  const mac = (isOn) => `echo "  HTTPSEnable : ${isOn}\n  HTTPSPort : 8080\n  HTTPSProxy : gate"`;

  test.each([
    ['win32', { 'powershell.exe': 'echo http%3A%2F%2Fgate%3A8080' }, 'http://gate:8080'],
    ['win32', { 'powershell.exe': 'echo https%3A%2F%2Fmirror.invalid%2F' }, undefined],
    ['darwin', { scutil: mac(1) }, 'http://gate:8080'],
    ['darwin', { scutil: mac(0) }, undefined],
    ['linux', { gsettings: gnome('manual') }, 'http://gate:8080'],
    ['linux', { gsettings: gnome('none') }, undefined],
  ])('%s is asked for its proxy', (platform, programs, proxy) => {
    playSystem(platform, programs);
    expect(proxyEnvironment(new URL('https://mirror.invalid/electron/')).HTTPS_PROXY).toBe(proxy);
  });

  const run = (script) => runElectron('/bin/sh', ['-c', script]);

  test('an Electron that ends over its sandbox gets a remedy that keeps the sandbox', async () => {
    const words = '[1:FATAL:setuid_sandbox_host.cc(166)] The SUID sandbox helper binary was found, but is not';
    const { remedy } = await run(`echo "${words}" >&2; kill -TERM $$`);
    expect(remedy).toContain("sudo chmod 4755 '/bin/chrome-sandbox'");
    expect(remedy).not.toContain('no-sandbox');
    expect(await run('exit 1')).toEqual({ reason: 'Electron could not start' });
    expect(await runElectron('/no/such/program', [])).toEqual({ reason: 'Electron could not start' });
    setEnv({ ELECTRON_DISABLE_SANDBOX: '1' });
    expect(await run('test -z "$ELECTRON_DISABLE_SANDBOX"')).toBeUndefined();
  });
});
