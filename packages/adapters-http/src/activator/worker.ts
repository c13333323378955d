// Takes stored orders to their end, in the background: activate, store the result, post it until it is taken.
import { resultOf, type Entry, type Ledger } from '@mwdk/core/activator';
import { MINUTE, SECOND } from '@mwdk/core/calendar';
import { resolvePolicy } from '@mwdk/core/registry';
import { SENDER_HEADER } from '@mwdk/core/wire';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { causeCodeOf, within } from '../content/network.ts';
import { activateAll } from './activating.ts';
import { reporterOf, type ActivatorOptions } from './options.ts';

/** Renewed three times over while its holder lives. */
const LEASE_MS = 30 * SECOND;
const POST_MS = 10 * SECOND;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 10 * SECOND];
/** The device before a swap may hang for the very reason that it is swapped. */
const EARLIER_ORDER_MS = MINUTE;

export function createWorker(options: ActivatorOptions, ledger: Ledger) {
  const { operator, resultUrl, fetch: send = fetch, clock = Date } = options;
  const allowed = resolvePolicy(options.policy).activation.resultMinutes * MINUTE;
  const report = reporterOf(options);
  const runs = new Map<AbortController, Promise<void>>();
  let closed = false;

  const pause = (milliseconds: number, stop: AbortSignal) =>
    within(milliseconds, stop, () => new Promise(() => undefined)).catch(() => stop.throwIfAborted());

  /** Gives what went wrong, if anything. */
  const post = (entry: Entry, stop: AbortSignal) =>
    within(POST_MS, stop, async (signal) => {
      const headers = new Headers({ 'Content-Type': withCharset(JSON_TYPE), [SENDER_HEADER]: operator });
      for (const [name, value] of Object.entries((await options.headers?.()) ?? {})) headers.set(name, value);
      const body = JSON.stringify(resultOf(entry));
      const response = await send(resultUrl, { method: 'POST', headers, body, redirect: 'manual', signal });
      await response.body?.cancel().catch(() => undefined);
      return response.ok ? undefined : `got ${response.status}`;
    }).catch((error: unknown) => (stop.throwIfAborted(), `got no answer (${causeCodeOf(error)})`));

  async function deliver(entry: Entry, stop: AbortSignal): Promise<void> {
    const { externalId } = entry.request;
    for (let wait = FIRST_PAUSE_MS; ; wait = Math.min(2 * wait, LONGEST_PAUSE_MS)) {
      const failure = await post(entry, stop);
      if (!failure) return;
      if (clock.now() >= entry.receivedAt + allowed)
        return report({ type: 'resultAbandoned', externalId, message: `The result ${failure}, and its time is up.` });
      if (wait === FIRST_PAUSE_MS)
        await report({ type: 'resultNotTaken', externalId, message: `The result ${failure}, and is posted again.` });
      await pause(wait, stop);
    }
  }

  /** So that the device that came last is the one left active. */
  async function awaitEarlier({ follows, receivedAt }: Entry, stop: AbortSignal): Promise<void> {
    for (const earlier of follows) {
      while (!(await ledger.get(earlier))?.ending && clock.now() < receivedAt + Math.min(EARLIER_ORDER_MS, allowed / 2))
        await pause(FIRST_PAUSE_MS, stop);
    }
  }

  async function run(externalId: string, stopper: AbortController): Promise<void> {
    const [holder, stop] = [crypto.randomUUID(), stopper.signal];
    const lease = () => ({ holder, until: clock.now() + LEASE_MS });
    const change = async (changes: Partial<Entry>) => {
      const changed = await ledger.update(externalId, (now) =>
        now.lease?.holder === holder ? { ...now, ...changes } : undefined,
      );
      // Another instance has taken this one for dead.
      if (!changed) stopper.abort();
      return changed;
    };

    let entry = await ledger.update(externalId, (found) => (isFree(found) ? { ...found, lease: lease() } : undefined));
    if (!entry) return;
    const heartbeat = setInterval(() => void change({ lease: lease() }).catch(() => undefined), LEASE_MS / 3);
    try {
      if (!entry.ending) {
        // The 202 leaves first.
        await pause(1, stop);
        await awaitEarlier(entry, stop);
        const results = await activateAll(options, entry, entry.receivedAt + 0.9 * allowed - clock.now(), stop);
        entry = await change({ ending: { at: clock.now(), results } });
      }
      if (entry) await deliver(entry, stop);
      await change({ closed: true, lease: undefined });
    } catch (error) {
      // If this fails too, the lease runs out instead.
      const stopped = stop.aborted;
      await change({ lease: undefined }).catch(() => undefined);
      if (!stopped) throw error;
    } finally {
      clearInterval(heartbeat);
    }
  }

  const isFree = ({ closed, lease }: Entry) => !closed && (!lease || lease.until <= clock.now());

  /** Says whether the order was free to be taken up. */
  function start(entry: Entry): boolean {
    if (closed || !isFree(entry)) return false;
    const { externalId } = entry.request;
    const stopper = new AbortController();
    const message = 'The store failed while an order was under way. retry() takes it up again.';
    const running = run(externalId, stopper).catch((error: unknown) =>
      report({ type: 'notStored', message, externalId, error }),
    );
    runs.set(
      stopper,
      running.finally(() => runs.delete(stopper)),
    );
    return true;
  }

  async function close(): Promise<void> {
    closed = true;
    for (const stopper of runs.keys()) stopper.abort();
    await Promise.all(runs.values());
  }

  return { start, close };
}
