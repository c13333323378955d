import type { IncomingMessage, ServerResponse } from 'node:http';
import { BodyConsumedError, isGzip } from '../content/body.ts';

/** What frameworks add to a request. A body parser leaves its result in `body`, and some keep the bytes in `rawBody`. */
type FrameworkRequest = IncomingMessage & { body?: unknown; rawBody?: unknown; originalUrl?: string };

const isRaw = (value: unknown) => typeof value === 'string' || value instanceof Uint8Array;

/** Returns the body that a parser such as Express's has consumed. */
function restoredBody({ body, rawBody, headers }: FrameworkRequest): Uint8Array {
  const raw = [rawBody, body].find(isRaw);
  if (raw instanceof Uint8Array) return raw;
  // A file does not survive as text.
  if (/^multipart\//i.test(headers['content-type'] ?? '') || (raw ?? body) === undefined) throw new BodyConsumedError();
  if (raw !== undefined) return Buffer.from(raw);
  const refuseRounded = (_: string, value: unknown) => {
    if (!Number.isInteger(value) || Number.isSafeInteger(value)) return value;
    throw new BodyConsumedError('The body was read before mwdk got it, by a parser that rounds numbers beyond 2^53.');
  };
  return Buffer.from(JSON.stringify(body, refuseRounded));
}

async function* failing(error: unknown): AsyncGenerator<never> {
  yield Promise.reject(error);
}

/** A body that cannot be restored fails when it is read, so that its reader reports the cause in its own way. */
function bodyOf(incoming: FrameworkRequest, headers: Headers): Uint8Array | AsyncIterable<Uint8Array> | undefined {
  if (incoming.readableDidRead || incoming.readableEnded) {
    if (!incoming.readableDidRead && !isRaw(incoming.rawBody) && incoming.body === undefined) return undefined;
    try {
      const body = restoredBody(incoming);
      // Body parsers inflate what they read.
      if (!isGzip(body)) headers.delete('content-encoding');
      return body;
    } catch (error) {
      if (error instanceof BodyConsumedError) return failing(error);
      throw error;
    }
  }
  // A logger that listens for data would drain the stream before it is read. Paused, it gets each chunk as that is read.
  incoming.pause();
  // The socket must stay open when reading stops early, or the caller would never receive the refusal.
  return incoming.iterator({ destroyOnReturn: false });
}

function requestOf(incoming: FrameworkRequest): Request {
  const { method = 'POST', url = '/', originalUrl = url, rawHeaders } = incoming;
  const headers = new Headers();
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const [name = '', value = ''] = rawHeaders.slice(at, at + 2);
    // HTTP/2 also lists pseudo-headers, such as :path, which Headers refuses.
    if (!name.startsWith(':')) headers.append(name, value);
  }
  const body = method === 'GET' || method === 'HEAD' ? undefined : bodyOf(incoming, headers);
  const origin = `${'encrypted' in incoming.socket ? 'https' : 'http'}://${headers.get('host') ?? 'localhost'}`;
  return new Request(new URL(originalUrl, origin), { method, headers, body, duplex: 'half' } as RequestInit);
}

/**
 * Returns a handler with which node:http, Express or Fastify can serve anything that has a `fetch`, such as a listener.
 * @example
 * import { createServer } from 'node:http';
 * createServer(toNodeHandler(listener)).listen(3000, '127.0.0.1');
 */
export const toNodeHandler =
  (served: { fetch(request: Request): Response | Promise<Response> }) =>
  async (incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> => {
    let failureStatus = 400;
    try {
      const request = requestOf(incoming);
      failureStatus = 500;
      const response = await served.fetch(request);
      const body = Buffer.from(await response.arrayBuffer());
      if (!incoming.complete) outgoing.setHeader('Connection', 'close');
      outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(body);
    } catch {
      if (!outgoing.headersSent) outgoing.writeHead(failureStatus, { Connection: 'close' });
      outgoing.end();
    }
  };
