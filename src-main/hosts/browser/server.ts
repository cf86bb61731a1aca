import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LIMITS } from '#shared/shop/limits.ts';
import type { BackEnd } from '#main/planner/back-end.ts';
import { SECURITY_HEADERS, type WindowFile } from '../app-files.ts';

/** Room for the largest file in base64. */
const MOST_BODY_BYTES = 1.5 * LIMITS.fileBytes;

function send(
  response: ServerResponse,
  status: number,
  content: string | Buffer,
  type = 'text/plain; charset=utf-8',
): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': type, 'cache-control': 'no-store' }).end(content);
}

async function answerCommand(
  backEnd: BackEnd,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // Node reads no more than the announced length, so this bounds the memory that a request can take.
  const length = Number(request.headers['content-length']);
  if (Number.isNaN(length)) return send(response, 411, 'The request must state its length.');
  if (length > MOST_BODY_BYTES)
    return send(response.setHeader('connection', 'close'), 413, 'The request is too large.');
  let input: unknown;
  try {
    input = JSON.parse(Buffer.concat(await request.toArray()).toString());
  } catch {
    return send(response, 400, 'The request is not JSON.');
  }
  send(response, 200, JSON.stringify(await backEnd.call(name, input)), 'application/json');
}

function streamEvents(backEnd: BackEnd, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  response.write('retry: 1000\n\n');
  response.on(
    'close',
    backEnd.listen((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
  );
}

/**
 * Serves the window and the back end on the loopback address. Every request carries this launch's token: the page in
 * its query, all else as the first part of its path. A cookie would not do, as browsers send it to every local port.
 */
export async function serve(
  backEnd: BackEnd,
  files: Map<string, WindowFile>,
): Promise<{ server: Server; address: string }> {
  const token = randomBytes(24).toString('hex');
  const isToken = (given: string | null): boolean =>
    /^[0-9a-f]{48}$/.test(given ?? '') && timingSafeEqual(Buffer.from(given!), Buffer.from(token));
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;

  server.on('request', (request, response) => {
    const { method, headers } = request;
    if (headers.host !== host || (headers.origin ?? origin) !== origin) {
      return send(response, 403, 'Shopwright answers only its own window.');
    }
    const url = URL.parse(request.url ?? '', origin);
    const [, first, ...rest] = url?.pathname.split('/') ?? [];
    const isPage = url?.pathname === '/';
    if (!isToken(isPage ? url.searchParams.get('token') : first)) {
      return send(response, 403, 'Open the whole address that Shopwright printed when it started.');
    }
    if (method === 'POST' && rest.length === 2 && rest[0] === 'commands') {
      return void answerCommand(backEnd, rest[1], request, response);
    }
    if (method !== 'GET') return send(response, 405, 'That method is not allowed here.');
    if (rest.join('/') === 'events') return streamEvents(backEnd, response);
    const file = files.get(isPage ? 'index.html' : rest.join('/'));
    if (!file) return send(response, 404, 'There is no such file.');
    const content = isPage ? file.content.toString().replace('<head>', `<head><base href="/${token}/">`) : file.content;
    send(response, 200, content, file.type);
  });
  return { server, address: `${origin}/?token=${token}` };
}
