// Couriers post in the background. Control calls only wait for them, and API calls never do.
import type { Instant } from '../../base/calendar/time.ts';
import type { Sender } from '../../base/ports.ts';
import type { Errands, Outside } from '../clock/clock-moves.ts';
import { Courier, type Flight } from './courier.ts';
import type { Engine } from '../engine/engine.ts';
import { LANES, lanesIn, type Lease } from './lanes.ts';
import { nextLane } from './leases.ts';
import { EVERY } from '../engine/records.ts';
import type { Work } from '../engine/work.ts';

export interface Delivery extends Outside {
  /** Posts what is due, and waits for whatever is on its way. */
  settle(): Promise<void>;
  reset(): void;
}

const POLL_MS = 20;
const LEASES_WATCHED = 50;

const nothing = () => Promise.resolve(undefined);
const noDelivery: Delivery = {
  during: (call) => call({ mayBeNested: false, finish: nothing, nextStop: nothing, hurry: (steps) => steps() }),
  settle: nothing,
  reset: () => undefined,
};

export function createDelivery(engine: Engine, sender: Sender | undefined): Delivery {
  if (!sender) return noDelivery;
  const { time } = sender;
  const waiters = new Set<{ resolve(): void; reject(error: unknown): void }>();
  let [calls, moves] = [0, 0];

  const host = {
    engine,
    sender,
    isAwaited: () => calls > 0,
    changed: () => waiters.forEach((waiter) => waiter.resolve()),
    // With nobody waiting, a failure of the store is met again, and thrown, by the next `settle`.
    failed: (error: unknown) => waiters.forEach((waiter) => waiter.reject(error)),
  };
  const hire = () => engine.config.world.operators.map(({ id }) => new Courier(id, host));
  let couriers = hire();

  const change = () =>
    new Promise<void>((resolve, reject) => {
      const waiter = {
        resolve: () => (waiters.delete(waiter), resolve()),
        reject: (error: unknown) => (waiters.delete(waiter), reject(error)),
      };
      waiters.add(waiter);
    });

  /** Whether another instance is in the middle of a post that is worth waiting for. */
  async function isPostedElsewhere(work: Work, courier: Courier, ignores: (lease: Lease) => boolean) {
    if (!time || courier.slow) return false;
    const lanes = await lanesIn(work, 'leased', courier.operator, LEASES_WATCHED);
    const { held } = courier.claimant;
    const leases = lanes.flatMap(({ id, lease }) => (lease && !held.has(id) && !ignores(lease) ? [lease] : []));
    return leases.length > 0 && leases.every(({ since }) => Math.abs(time.now() - since) < time.patienceMs);
  }

  /** Wakes each courier that has work, and says what there is to wait for. */
  const survey = (ignores: (lease: Lease) => boolean = () => true) =>
    engine
      .read(async (work) => {
        const found = { due: [] as Courier[], elsewhere: false };
        if ((await work.transaction.find(LANES, EVERY, { limit: 1 })).length === 0) return found;
        for (const courier of couriers) {
          if (await nextLane(work, courier.claimant)) found.due.push(courier);
          found.elsewhere ||= await isPostedElsewhere(work, courier, ignores);
        }
        return found;
      })
      .then((found) => (found.due.forEach((courier) => courier.wake()), found));

  async function finish(except: ReadonlySet<Flight>, ignores: (lease: Lease) => boolean): Promise<void> {
    const busy = () => couriers.some((courier) => courier.isBusy(except));
    for (;;) {
      const { elsewhere } = await survey(ignores);
      if (busy()) while (busy()) await change();
      else if (elsewhere) await new Promise<void>((resolve) => time?.after(POLL_MS, resolve));
      else return;
    }
  }

  const nextStop = (limit: Instant) =>
    engine.read(async (work) => {
      let stop: Instant | undefined;
      for (const { operator, claimant } of couriers) {
        const [lane] = claimant.retries ? await lanesIn(work, 'waiting', operator, 1, stop ?? limit) : [];
        // One that is due already is behind a post that nobody waits for.
        if (lane?.notBefore !== undefined && lane.notBefore > work.now) stop = lane.notBefore;
      }
      return stop;
    });

  async function hurry(steps: () => Promise<void>): Promise<void> {
    if (moves++ === 0) couriers.forEach((courier) => courier.rationRetries(true));
    await steps().finally(() => --moves === 0 && couriers.forEach((courier) => courier.rationRetries(false)));
  }

  let surveying = false;
  engine.watch(() => {
    // One commit reports many changes, and one look after it is enough.
    if (surveying) return;
    surveying = true;
    Promise.resolve()
      .then(() => ((surveying = false), survey()))
      .catch(host.failed);
  });

  return {
    async during(call) {
      // A call that comes while another waits for a post may come from that post's handler. To wait would be a deadlock.
      const except = new Set(calls > 0 ? couriers.flatMap(({ flights }) => [...flights]) : []);
      for (const flight of except) flight.aside = true;
      if (except.size > 0) couriers.forEach((courier) => courier.flights.size > 0 && courier.wake());
      const start = time?.now() ?? 0;
      const errands: Errands = {
        mayBeNested: except.size > 0,
        finish: () => finish(except, ({ awaited, since }) => awaited && since <= start),
        nextStop,
        hurry,
      };
      calls++;
      return call(errands).finally(() => calls--);
    },
    settle: () => finish(new Set(), () => false),
    reset() {
      couriers.forEach((courier) => courier.retire());
      couriers = hire();
      host.changed();
    },
  };
}
