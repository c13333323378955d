// Processes stored orders in the background: activates the devices, stores the result, and has it posted.
import type { StoredOrder, OrderStore } from '@mwdk/core/activator';
import { MINUTE, SECOND } from '@mwdk/core/calendar';
import { resolvePolicy } from '@mwdk/core/registry';
import { pause, within } from '../content/network.ts';
import { createActivation } from './activate.ts';
import { deliver } from './delivery.ts';
import { reporterOf, type ActivatorOptions } from './options.ts';

/** A running instance renews its lease after each third of this time. */
const LEASE_MS = 30 * SECOND;
const POLL_MS = 100;
const STORE_RETRY_MS = SECOND;
/** How long a swap waits for the previous device. That activation may hang, as the device is often faulty. */
const EARLIER_ORDER_MS = MINUTE;

export function createWorker(options: ActivatorOptions, orders: OrderStore) {
  const { clock = Date } = options;
  const allowed = resolvePolicy(options.policy).activation.resultMinutes * MINUTE;
  const report = reporterOf(options);
  const activateAll = createActivation(options);
  /** This instance's runs, by the name under which each holds its lease. */
  const runs = new Map<string, { controller: AbortController; ended: Promise<void> }>();
  let closed = false;

  /** Waits for earlier orders for the same services, so that the device requested last is the one that stays active. */
  async function awaitEarlier({ follows, receivedAt }: StoredOrder, stop: AbortSignal): Promise<void> {
    const until = receivedAt + Math.min(EARLIER_ORDER_MS, allowed / 2);
    for (const externalId of follows) {
      while (clock.now() < until) {
        const earlier = await orders.get(externalId);
        if (!earlier || earlier.ending) break;
        await pause(POLL_MS, stop);
      }
    }
  }

  async function run(externalId: string, holder: string, controller: AbortController): Promise<void> {
    const stop = controller.signal;
    const lease = () => ({ holder, until: clock.now() + LEASE_MS });
    /** The result of this run's activation. It is part of every later change, because the store may have missed it. */
    let ending: StoredOrder['ending'];
    /** The result is posted although the store failed. It then takes precedence over another instance's lease. */
    let postedUnstored = false;

    async function change(changes: Partial<StoredOrder>): Promise<void> {
      const changed = await orders.update(externalId, (now) =>
        now.lease?.holder === holder || (postedUnstored && !now.ending)
          ? { ...now, ...(ending && { ending }), ...changes }
          : undefined,
      );
      // The lease has expired, and another instance has taken the order over.
      if (!changed) controller.abort();
    }

    async function storeEnding(): Promise<void> {
      try {
        await change({ lease: lease() });
      } catch (error) {
        postedUnstored = true;
        const message =
          'The store failed as an activation ended. The result is posted, and stored when the store works.';
        await report({ type: 'notStored', message, externalId, error });
      }
    }

    /** A result that is only in memory must not be dropped: a later retry would call an active device failed. */
    async function finish(): Promise<void> {
      for (;;) {
        try {
          return await change({ closed: true, lease: undefined });
        } catch (error) {
          if (!postedUnstored) throw error;
          await pause(STORE_RETRY_MS, stop);
        }
      }
    }

    const order = await orders.update(externalId, (found) =>
      isFree(found) ? { ...found, lease: lease() } : undefined,
    );
    if (!order) return;
    const heartbeat = setInterval(() => void change({ lease: lease() }).catch(() => undefined), LEASE_MS / 3);
    try {
      if (!order.ending) {
        // This lets the 202 be sent before `activate` runs.
        await pause(1, stop);
        await awaitEarlier(order, stop);
        const results = await activateAll(order, order.receivedAt + 0.9 * allowed - clock.now(), stop);
        ending = { at: clock.now(), results };
        // A store that is silent must not use up the time that is left for posting.
        await within(0.05 * allowed, undefined, storeEnding).catch(() => (postedUnstored = true));
      }
      await deliver(options, { ...order, ...(ending && { ending }) }, order.receivedAt + allowed, stop);
      await finish();
    } catch (error) {
      // If releasing the lease fails too, it expires by itself.
      const stopped = stop.aborted;
      await change({ lease: undefined }).catch(() => undefined);
      if (!stopped) throw error;
    } finally {
      clearInterval(heartbeat);
    }
  }

  // A lease expires while the store is down. If its run is in this instance, that run is known to be alive.
  const isFree = ({ closed, lease }: StoredOrder) =>
    !closed && (!lease || (lease.until <= clock.now() && !runs.has(lease.holder)));

  /** Starts work on the order, unless it is finished or leased. Returns whether it did. */
  function start(order: StoredOrder): boolean {
    if (closed || !isFree(order)) return false;
    const { externalId } = order.request;
    const [holder, controller] = [crypto.randomUUID(), new AbortController()];
    const message = 'The store failed while an order was under way. retry() takes it up again.';
    const ended = run(externalId, holder, controller)
      .catch((error: unknown) => report({ type: 'notStored', message, externalId, error }))
      .finally(() => runs.delete(holder));
    runs.set(holder, { controller, ended });
    return true;
  }

  async function close(): Promise<void> {
    closed = true;
    await Promise.all([...runs.values()].map(({ controller, ended }) => (controller.abort(), ended)));
  }

  return { start, close };
}
