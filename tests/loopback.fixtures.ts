import { createAdaptorServer } from '@hono/node-server';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Has a Node server listen on a free port of loopback for one test, and gives its URL. */
export async function listening(server, scheme = 'http') {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/** By default Hono's server replaces the global Request and Response, which the next test file would inherit. */
export const honoServer = ({ fetch }) => createAdaptorServer({ fetch, overrideGlobalObjects: false });
