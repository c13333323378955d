// An operator's backend that sells new lines with a CPE: a client, a listener and an activator on one PostgreSQL store.
import { Hono } from 'hono';
import { createMirror } from 'mwdk';
import { createActivator, createClient, createListener, type ActivatorOptions, type ClientOptions } from 'mwdk/http';
import { openPostgresStore } from 'mwdk/postgres';
import { createHash, timingSafeEqual } from 'node:crypto';
import { createSales } from './sales.ts';
import { createSelling } from './selling.ts';

export interface BackendOptions extends Pick<ClientOptions, 'baseUrl' | 'clock' | 'fetch' | 'onTelemetry'> {
  database: { url: string; timeoutMs?: number };
  operator: string;
  /** Expected as `?key=…` in both URLs that the service calls. */
  secret: string;
  activate: ActivatorOptions['activate'];
  onProblem(problem: unknown): void;
}

const hash = (text: string) => createHash('sha256').update(text).digest();

export async function openBackend({ database, secret, activate, clock = Date, ...common }: BackendOptions) {
  const store = await openPostgresStore({ ...database, schema: 'operator_backend' });
  const authorize = ({ url }: Request) =>
    timingSafeEqual(hash(new URL(url).searchParams.get('key') ?? ''), hash(secret));
  const sales = createSales(store);
  const mirror = createMirror({ store, operator: common.operator });
  const client = createClient({ ...common, mirror, clock, onMirrorError: common.onProblem });
  const selling = createSelling(client, mirror, sales, clock);
  const activator = createActivator({
    ...common,
    store,
    authorize,
    activate,
    resultUrl: `${common.baseUrl}/notification`,
  });
  const listener = createListener({
    ...common,
    mirror,
    authorize,
    clock,
    on: {
      ProductOrderInformationRequiredNotification: ({ id }) => selling.resume(id),
      async ProductOrderStateChangeNotification({ resource: { externalId, state } }) {
        if (['completed', 'cancelled', 'rejected', 'failed'].includes(state))
          await sales.note(externalId, { outcome: state });
        // Work orders have no list, and most of their steps are not notified.
        if (state === 'completed' || state === 'cancelled') await client.workOrders.get(externalId);
      },
    },
  });

  return {
    app: new Hono()
      .post('/notifications', ({ req }) => listener.fetch(req.raw))
      .post('/tmf/serviceOrderingManagement/v2/serviceOrder', ({ req }) => activator.fetch(req.raw)),
    sales,
    /** Call it on a timer. What fails waits for the next call. Show a person the report's urgent and unknown items. */
    async work(maxRequests?: number) {
      await activator.retry().catch(common.onProblem);
      const drafts = (await sales.list('drafts')).values();
      const worker = async () => {
        for (const sale of drafts) await selling.order(sale).catch(common.onProblem);
      };
      await Promise.all([worker(), worker(), worker()]);
      return listener.upkeep(client, { maxRequests, keepMs: 365 * 86_400_000 });
    },
    close: () => activator.close().then(() => store.close()),
  };
}
