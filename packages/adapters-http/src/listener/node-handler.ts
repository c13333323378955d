import type { IncomingMessage, ServerResponse } from 'node:http';

function requestOf(incoming: IncomingMessage): Request {
  const { method = 'POST', url = '/', rawHeaders } = incoming;
  const headers = new Headers();
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const [name = '', value = ''] = rawHeaders.slice(at, at + 2);
    // HTTP/2 also lists pseudo-headers, such as :path, which Headers refuses.
    if (!name.startsWith(':')) headers.append(name, value);
  }
  // If a body parser such as Express's ran first, it has consumed the stream and left its result in `body`.
  const { body: parsed, originalUrl = url } = incoming as { body?: unknown; originalUrl?: string };
  const read = typeof parsed === 'string' || parsed instanceof Uint8Array ? parsed : JSON.stringify(parsed);
  // The socket must stay open when reading stops early, or the caller would never receive the refusal.
  const sent = incoming.readableEnded ? read : incoming.iterator({ destroyOnReturn: false });
  const body = method === 'GET' || method === 'HEAD' ? undefined : sent;
  const origin = `${'encrypted' in incoming.socket ? 'https' : 'http'}://${headers.get('host') ?? 'localhost'}`;
  return new Request(new URL(originalUrl, origin), { method, headers, body, duplex: 'half' } as RequestInit);
}

/** Lets node:http, Express or Fastify serve something that has a `fetch`, such as a listener. */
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
