import type { ClientOptions } from 'mwdk/http';
import { Agent, fetch, type RequestInit } from 'undici';

/** A `fetch` for createClient that shows a client certificate. All three are PEM; `ca` replaces the trusted roots. */
export function fetchWithCertificate(tls: { cert: Buffer; key: Buffer; ca?: Buffer }): ClientOptions['fetch'] {
  const dispatcher = new Agent({ connect: tls });
  // undici's own fetch goes with its Agent in every version of Node. Its types differ from the global ones only in name.
  return (url, init) => fetch(url, { ...(init as RequestInit), dispatcher }) as unknown as Promise<Response>;
}
