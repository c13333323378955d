import { Hono } from 'hono';

export const networkError = (code: string) => new TypeError('fetch failed', { cause: { code } });

/** Returns a `fetch` that calls the app directly. Like the global one, it rejects on an abort or a dropped connection. */
export function fetchFrom(app: Hono, baseUrl: string) {
  // The base URL may have a path, as a gateway's does. A path without that prefix is served too.
  const prefix = new URL(baseUrl).pathname.replace(/\/$/, '');
  const served = prefix === '' ? app : new Hono().route(prefix, app).route('/', app);
  return async (input: string | URL | Request, init?: RequestInit): Promise<Response> => {
    let dropped = false;
    const socket = { remoteAddress: '127.0.0.1', destroy: () => (dropped = true) };
    const request = new Request(typeof input === 'object' && 'url' in input ? input : new URL(input, baseUrl), init);
    request.signal.throwIfAborted();
    const response = await served.fetch(request, { incoming: { socket } });
    request.signal.throwIfAborted();
    if (dropped) throw networkError('ECONNRESET');
    return response;
  };
}
