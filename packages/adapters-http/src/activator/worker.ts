// Processes stored orders in the background: activates the devices, stores the result, and posts it until a 2xx comes.
import { resultOf, type StoredOrder, type OrderStore } from '@mwdk/core/activator';
import { MINUTE, SECOND } from '@mwdk/core/calendar';
import { resolvePolicy } from '@mwdk/core/registry';
import { SENDER_HEADER } from '@mwdk/core/wire';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { causeCodeOf, within } from '../content/network.ts';
import { activateAll } from './activate.ts';
import { reporterOf, type ActivatorOptions } from './options.ts';

/** A running instance renews its lease after each third of this time. */
const LEASE_MS = 30 * SECOND;
const POST_TIMEOUT_MS = 10 * SECOND;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 10 * SECOND];
/** How long a swap waits for the previous device. That activation may hang, as the device is often faulty. */
const EARLIER_ORDER_MS = MINUTE;

export function createWorker(options: ActivatorOptions, orders: OrderStore) {
  const { operator, resultUrl, fetch: send = fetch, clock = Date } = options;
  const allowed = resolvePolicy(options.policy).activation.resultMinutes * MINUTE;
  const report = reporterOf(options);
  const runs = new Map<AbortController, Promise<void>>();
  let closed = false;

  const pause = (milliseconds: number, stop: AbortSignal) =>
    within(milliseconds, stop, () => new Promise(() => undefined)).catch(() => stop.throwIfAborted());

  /** Returns a description of the failure, or undefined after a 2xx. */
  const post = (order: StoredOrder, stop: AbortSignal) =>
    within(POST_TIMEOUT_MS, stop, async (signal) => {
      const headers = new Headers({ 'Content-Type': withCharset(JSON_TYPE), [SENDER_HEADER]: operator });
      for (const [name, value] of Object.entries((await options.headers?.()) ?? {})) headers.set(name, value);
      const body = JSON.stringify(resultOf(order));
      const response = await send(resultUrl, { method: 'POST', headers, body, redirect: 'manual', signal });
      await response.body?.cancel().catch(() => undefined);
      return response.ok ? undefined : `got ${response.status}`;
    }).catch((error: unknown) => (stop.throwIfAborted(), `got no answer (${causeCodeOf(error)})`));

  async function deliver(order: StoredOrder, stop: AbortSignal): Promise<void> {
    const { externalId } = order.request;
    for (let wait = FIRST_PAUSE_MS; ; wait = Math.min(2 * wait, LONGEST_PAUSE_MS)) {
      const failure = await post(order, stop);
      if (!failure) return;
      if (clock.now() >= order.receivedAt + allowed)
        return report({ type: 'resultAbandoned', externalId, message: `The result ${failure}, and its time is up.` });
      if (wait === FIRST_PAUSE_MS)
        await report({ type: 'resultNotTaken', externalId, message: `The result ${failure}, and is posted again.` });
      await pause(wait, stop);
    }
  }

  /** Waits for earlier orders for the same services, so that the device requested last is the one that stays active. */
  async function awaitEarlier({ follows, receivedAt }: StoredOrder, stop: AbortSignal): Promise<void> {
    for (const earlier of follows) {
      while (!(await orders.get(earlier))?.ending && clock.now() < receivedAt + Math.min(EARLIER_ORDER_MS, allowed / 2))
        await pause(FIRST_PAUSE_MS, stop);
    }
  }

  async function run(externalId: string, controller: AbortController): Promise<void> {
    const [holder, stop] = [crypto.randomUUID(), controller.signal];
    const lease = () => ({ holder, until: clock.now() + LEASE_MS });
    const change = async (changes: Partial<StoredOrder>) => {
      const changed = await orders.update(externalId, (now) =>
        now.lease?.holder === holder ? { ...now, ...changes } : undefined,
      );
      // The lease has expired, and another instance has taken the order over.
      if (!changed) controller.abort();
      return changed;
    };

    let order = await orders.update(externalId, (found) => (isFree(found) ? { ...found, lease: lease() } : undefined));
    if (!order) return;
    const heartbeat = setInterval(() => void change({ lease: lease() }).catch(() => undefined), LEASE_MS / 3);
    try {
      if (!order.ending) {
        // This lets the 202 be sent before `activate` runs.
        await pause(1, stop);
        await awaitEarlier(order, stop);
        const results = await activateAll(options, order, order.receivedAt + 0.9 * allowed - clock.now(), stop);
        order = await change({ ending: { at: clock.now(), results } });
      }
      if (order) await deliver(order, stop);
      await change({ closed: true, lease: undefined });
    } catch (error) {
      // If releasing the lease fails too, it expires by itself.
      const stopped = stop.aborted;
      await change({ lease: undefined }).catch(() => undefined);
      if (!stopped) throw error;
    } finally {
      clearInterval(heartbeat);
    }
  }

  const isFree = ({ closed, lease }: StoredOrder) => !closed && (!lease || lease.until <= clock.now());

  /** Starts work on the order, unless it is finished or leased. Returns whether it did. */
  function start(order: StoredOrder): boolean {
    if (closed || !isFree(order)) return false;
    const { externalId } = order.request;
    const controller = new AbortController();
    const message = 'The store failed while an order was under way. retry() takes it up again.';
    const running = run(externalId, controller).catch((error: unknown) =>
      report({ type: 'notStored', message, externalId, error }),
    );
    runs.set(
      controller,
      running.finally(() => runs.delete(controller)),
    );
    return true;
  }

  async function close(): Promise<void> {
    closed = true;
    for (const controller of runs.keys()) controller.abort();
    await Promise.all(runs.values());
  }

  return { start, close };
}
