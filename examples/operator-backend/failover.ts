type Fetch = (url: string, init: RequestInit) => Promise<Response>;

const isRefused = (error: unknown) => (error as { cause?: { code?: string } }).cause?.code === 'ECONNREFUSED';

/** Stands in for a load balancer. Servers take turns, and only a request that found no connection goes to the next. */
export function spreadOver(servers: readonly string[], send: Fetch = fetch): Fetch {
  let turn = 0;
  return async (url, init) => {
    const { pathname, search } = new URL(url);
    const first = turn++;
    for (let tried = 1; ; tried++) {
      try {
        return await send(new URL(pathname + search, servers[(first + tried) % servers.length]).href, init);
      } catch (error) {
        if (!isRefused(error) || tried === servers.length) throw error;
      }
    }
  };
}
