import { BLOCKED_PORT, causeCodeOf } from '@mwdk/adapters-http/content/network.ts';
import { isLoopback } from '@mwdk/adapters-http/server/guard.ts';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from '../terminal.ts';

export interface Place {
  host: string;
  /** The IP address of `host`. It is resolved once, so that the server listens on the address that was checked. */
  address: string;
  port: number;
}

/** @throws UsageError if other machines could reach the control API with no token. */
export async function addressFor(host: string, token: string | undefined): Promise<string> {
  if (host === '') throw new UsageError('--host needs an address, such as 127.0.0.1.');
  const { address } = await lookup(host).catch((error: Error) => {
    throw new UsageError(`Cannot listen on ${host}: ${error.message}`);
  });
  if (token !== undefined || isLoopback(address)) return address;
  throw new UsageError(`${host} is not loopback, so the control API needs a token. Set MWDK_TOKEN, or give --token.`);
}

export const urlOf = (host: string, port: number | string) =>
  `http://${host.includes(':') ? `[${host}]` : host}:${port}`;

/** Asks `fetch` itself. It checks the port before it calls the dispatcher, and this dispatcher sends nothing. */
export function isBlockedByFetch(url: string): Promise<boolean> {
  const dispatcher = {
    dispatch() {
      throw new Error('The port is allowed.');
    },
  };
  return fetch(url, { dispatcher } as RequestInit).then(
    () => false,
    (error: unknown) => causeCodeOf(error) === BLOCKED_PORT,
  );
}

/** Returns the server's URL. With port 0 it tries the port of `formerUrl` first, so that stored links still lead here. */
export async function listen(server: Server, { host, address, port }: Place, formerUrl?: string): Promise<string> {
  const bind = (number: number) => once(server.listen(number, address), 'listening');
  const former = formerUrl?.split(':').at(-1) ?? '';
  const triesFormerPort = port === 0 && /^\d+$/.test(former) && formerUrl === urlOf(host, former);
  try {
    await (triesFormerPort ? bind(Number(former)).catch(() => bind(0)) : bind(port));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === 'EADDRINUSE'
        ? `Port ${port} is in use. Pick another with --port, or 0 for any.`
        : `Cannot listen on ${host}:${port}: ${message}`,
    );
  }
  return urlOf(host, (server.address() as AddressInfo).port);
}
