import { expect } from '@playwright/test';
import { once } from 'node:events';
import { request } from 'node:http';
import { test } from './support/cli.js';
import { startServer } from './support/hosts.js';

test('the browser host answers only its own window', async ({ folder }) => {
  const { server, address, exited } = await startServer(folder);
  const { hostname, port, origin, search, searchParams } = new URL(address);
  const token = searchParams.get('token');
  // Not fetch, which would tidy the path and refuse to set Host.
  async function send(path, { method = 'GET', headers, body } = {}) {
    const [response] = await once(
      request({ hostname, port, path, method, headers, agent: false }).end(body),
      'response',
    );
    response.destroy();
    return response;
  }
  const status = async (...args) => (await send(...args)).statusCode;
  const post = { method: 'POST', body: '{}' };

  try {
    expect(hostname).toBe('127.0.0.1');
    expect((await send(`/${search}`)).headers['content-security-policy']).toMatch(
      /default-src 'none'; script-src 'self';/,
    );
    expect(await status(`/${token}/commands/state`, { ...post, headers: { origin } })).toBe(200);

    for (const path of [
      '/',
      '/?token=',
      `/?token=${'0'.repeat(48)}`,
      '/index.html',
      '/events',
      `/${token.slice(1)}/events`,
      '//',
    ]) {
      expect(await status(path), path).toBe(403);
    }
    expect(await status('/commands/state', post)).toBe(403);
    for (const headers of [
      { host: 'shop.example' },
      { host: `shop.example:${port}` },
      { origin: 'http://shop.example' },
      { origin: 'null' },
    ]) {
      expect(await status(`/${search}`, { headers })).toBe(403);
      expect(await status(`/${token}/commands/state`, { ...post, headers })).toBe(403);
    }

    for (const path of [
      '../../package.json',
      '..%2f..%2fpackage.json',
      '%2e%2e/main/cli.js',
      '..\\main\\cli.js',
      'assets',
      '%00',
    ]) {
      expect([403, 404], path).toContain(await status(`/${token}/${path}`));
    }
    expect(await status(`/${token}/commands/state`, { ...post, body: '{' })).toBe(400);
    expect(await status(`/${token}/commands/state`, { ...post, headers: { 'content-length': 2 ** 31 } })).toBe(413);
    expect(await status(`/${token}/index.html`)).toBe(200);
  } finally {
    server.kill();
    await exited;
  }
});
