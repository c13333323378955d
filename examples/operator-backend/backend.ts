// An operator's backend that sells new lines with a CPE: a client, a listener and an activator on one PostgreSQL store.
import { Hono } from 'hono';
import { createMirror, type Clock } from 'mwdk';
import { createActivator, createClient, createListener, type ActivatorOptions } from 'mwdk/http';
import { openPostgresStore } from 'mwdk/postgres';
import { createHash, timingSafeEqual } from 'node:crypto';
import { spreadOver } from './failover.ts';
import { createJournal, type Sale } from './journal.ts';
import { createSelling } from './selling.ts';

export interface BackendOptions {
  database: string;
  operator: string;
  /** The service's addresses. */
  servers: readonly [string, ...string[]];
  /** Expected as `?key=…` in both URLs that the service calls. */
  secret: string;
  /** Configures a device in your network. */
  activate: ActivatorOptions['activate'];
  /** The service's time: the system's, unless the service is a simulator whose clock is moved. */
  clock?: Clock;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  log?(problem: unknown): void;
}

const AT_ONCE = 4;
const hash = (text: string) => createHash('sha256').update(text).digest();

export async function openBackend(options: BackendOptions) {
  const { operator, servers, activate, clock = Date, log = console.warn } = options;
  const store = await openPostgresStore({ url: options.database, schema: 'operator_backend' });
  const fetch = spreadOver(servers, options.fetch);
  const authorize = (request: Request) =>
    timingSafeEqual(hash(new URL(request.url).searchParams.get('key') ?? ''), hash(options.secret));

  const journal = createJournal(store);
  const mirror = createMirror({ store, operator });
  const client = createClient({ baseUrl: servers[0], operator, fetch, mirror });
  const advance = createSelling(client, mirror, journal, clock);

  const resultUrl = new URL('/notification', servers[0]).href;
  const activator = createActivator({ store, operator, resultUrl, activate, authorize, fetch, onProblem: log });
  const listener = createListener({
    mirror,
    authorize,
    onProblem: log,
    on: {
      ProductOrderStateChangeNotification: ({ resource: { id, externalId, state, additionalState } }) =>
        state === 'rejected'
          ? journal.reject(externalId, `rejected with ${additionalState?.code}`)
          : journal.note(externalId, { orderId: id, outcome: undefined }),
    },
  });

  /** One round of work. Call it every few seconds, one round at a time and in one process. What fails waits for the next. */
  async function work(): Promise<void> {
    await Promise.all([listener.retry(), activator.retry()]);
    const queue: Iterable<Sale> = (await journal.list('open')).values();
    const worker = async () => {
      for (const sale of queue) await advance(sale).catch(log);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, worker));
  }

  return {
    /** Any number of processes may serve this. */
    app: new Hono()
      .post('/notifications', (context) => listener.fetch(context.req.raw))
      .post('/tmf/serviceOrderingManagement/v2/serviceOrder', (context) => activator.fetch(context.req.raw)),
    sell: journal.add,
    sales: journal.list,
    mirror,
    work,
    close: () => activator.close().then(() => store.close()),
  };
}
