// Posts service orders in the background, and makes control calls wait, for a bounded real time, for their results.
import type { Sender } from '../../../base/ports.ts';
import type { Errands } from '../../../simulator/clock/clock-moves.ts';
import type { Delivery } from '../../../simulator/delivery/delivery.ts';
import type { Engine } from '../../../simulator/engine/engine.ts';
import { activationKind as kind, OPEN, type StoredActivation } from '../kind.ts';
import { Patience } from './patience.ts';
import { claimCall, concludeCall, isDue, type CallOutcome } from './posting.ts';

/** How often a waiting call looks for what another instance has taken in. */
const POLL_MS = 25;

/** Delivery, with activations as more of its errands. */
export function withActivations(delivery: Delivery, engine: Engine, sender: Sender | undefined): Delivery {
  if (!sender) return delivery;
  const time = sender.activationTime ?? sender.time;
  const flights = new Map<string, Promise<void>>();
  /** The leases that this instance is posting under. */
  const held = new Set<number>();
  const waiters = new Set<() => void>();

  const post = async (id: string) => {
    const call = await engine.write((work) => claimCall(work, id, time));
    if (!call) return;
    held.add(call.lease.token);
    const outcome: CallOutcome = await Promise.resolve(call.message)
      .then((message) =>
        message ? sender.post(message) : Promise.reject(new Error('The activatorUrl has been removed.')),
      )
      .catch((error: unknown) => ({ error: (error instanceof Error ? error.message : String(error)).slice(0, 200) }));
    await engine.write((work) => concludeCall(work, call, outcome, time)).finally(() => held.delete(call.lease.token));
  };

  /** Starts each post that is due, and gives the open activations. */
  async function survey(): Promise<StoredActivation[]> {
    const { open, now } = await engine.read(async (work) => ({ open: await work.browse(kind, OPEN), now: work.now }));
    for (const { id } of open.filter((each) => isDue(each, time?.now() ?? now) && !flights.has(each.id))) {
      const flight = post(id).finally(() => flights.delete(id));
      flights.set(id, flight);
      // With nobody waiting, a failure of the store is met again, and thrown, by the next control call.
      flight.catch(() => undefined);
    }
    return open;
  }

  engine.watch((change) => {
    if (change.kind !== kind) return;
    waiters.forEach((wake) => wake());
    if ((change.after as StoredActivation).data.posting.stage === 'due') survey().catch(() => undefined);
  });

  const change = () =>
    new Promise<void>((resolve) => {
      const wake = () => (waiters.delete(wake), cancel?.(), resolve());
      const cancel = time?.after(POLL_MS, wake);
      waiters.add(wake);
    });

  /** Says whether there was anything to wait for. */
  async function wait(outstanding: () => Promise<string[]>): Promise<boolean> {
    for (let waited = false; ; waited = true) {
      const ids = await outstanding();
      if (ids.length === 0) return waited;
      const posts = ids.flatMap((id) => flights.get(id) ?? []);
      if (time || posts.length > 0) await Promise.race([...posts, ...(time ? [change()] : [])]);
    }
  }

  function extend(errands: Errands): Errands {
    const patience = new Patience(engine, time, held);
    const outstanding = async () => patience.awaited(await survey());
    return {
      ...errands,
      hasActivated: () => patience.used,
      // A result brings notifications, and their handlers may bring activations.
      async finish() {
        do await errands.finish();
        while (await wait(outstanding));
      },
      // Since this instance last looked, another may have asked for an activation, or set a time to post it again.
      async nextStop(limit) {
        const open = await survey();
        if (open.length === 0) return errands.nextStop(limit);
        const now = await engine.read((work) => Promise.resolve(work.now));
        if ((await patience.awaited(open)).length > 0) return now;
        const sooner = open.reduce((at, { timer }) => (timer && timer.at > now ? Math.min(at, timer.at) : at), limit);
        return (await errands.nextStop(sooner)) ?? (sooner < limit ? sooner : undefined);
      },
    };
  }

  return {
    ...delivery,
    during: (call) => delivery.during((errands) => call(extend(errands))),
    async settle() {
      await survey();
      await Promise.all(flights.values());
      await delivery.settle();
    },
  };
}
