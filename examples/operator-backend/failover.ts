type Fetch = (url: string, init: RequestInit) => Promise<Response>;

const REST_MS = 2000;

/** Stands in for a load balancer: servers take turns, and one that fails is rested. It never repeats a request. */
export function spreadOver(servers: readonly string[], send: Fetch = fetch): Fetch {
  const restsUntil = new Map<string, number>();
  let turn = 0;
  return async (url, init) => {
    const awake = servers.filter((server) => (restsUntil.get(server) ?? 0) <= Date.now());
    const among = awake.length > 0 ? awake : servers;
    const server = among[turn++ % among.length] ?? url;
    const { pathname, search } = new URL(url);
    try {
      return await send(new URL(pathname + search, server).href, init);
    } catch (error) {
      restsUntil.set(server, Date.now() + REST_MS);
      throw error;
    }
  };
}
