// Workers post notifications and service orders in the background. Control calls wait for them; API calls never do.
import { ActivationWorker } from '../apis/activation/simulator/activation-worker.ts';
import { ResultWaiter } from '../apis/activation/simulator/result-waiter.ts';
import type { Instant } from '../base/calendar/time.ts';
import type { Sender } from '../base/ports.ts';
import type { ControlCall } from './clock/clock-moves.ts';
import { NotificationWorker } from './delivery/notification-worker.ts';
import { PARTITIONS, type PartitionLease } from './delivery/partitions.ts';
import { Progress } from './delivery/progress.ts';
import type { Job } from './delivery/worker.ts';
import type { Engine } from './engine/engine.ts';
import { EVERY } from './engine/records.ts';

export interface Delivery {
  controlCall: ControlCall;
  /** Posts what is due, and waits for the posts that are running. It does not wait for the results of activations. */
  settle(): Promise<void>;
  reset(): void;
}

const noDelivery: Delivery = {
  controlCall: (call) =>
    call({
      mayBeNested: false,
      drain: () => Promise.resolve({ activated: false }),
      nextStop: () => Promise.resolve(undefined),
      whileClockMoves: (move) => move(),
    }),
  settle: () => Promise.resolve(),
  reset: () => undefined,
};

export function createDelivery(engine: Engine, sender: Sender | undefined): Delivery {
  if (!sender) return noDelivery;
  const { time } = sender;
  const progress = new Progress();
  const context = { engine, sender, progress };
  let [calls, moves] = [0, 0];

  const createWorkers = () =>
    engine.config.world.operators.map(({ id }) => new NotificationWorker(context, id, () => calls > 0));
  let workers = createWorkers();
  const activations = new ActivationWorker(context);

  /** Wakes each worker that has a notification due. Returns whether another instance is posting under a matching lease. */
  async function wakeWorkers(matches: (lease: PartitionLease) => boolean): Promise<boolean> {
    const { due, elsewhere } = await engine.read(async (work) => {
      const found = { due: [] as NotificationWorker[], elsewhere: false };
      if ((await work.transaction.find(PARTITIONS, EVERY, { limit: 1 })).length === 0) return found;
      for (const worker of workers) {
        if (await worker.nextDue(work)) found.due.push(worker);
        found.elsewhere ||= await worker.isPostingElsewhere(work, matches);
      }
      return found;
    });
    due.forEach((worker) => worker.wake());
    return elsewhere;
  }

  const drainNotifications = (except: ReadonlySet<Job>, matches: (lease: PartitionLease) => boolean) =>
    progress.waitWhile(async () => {
      const elsewhere = await wakeWorkers(matches);
      return (await progress.waitWhile(() => workers.some((worker) => worker.isWorthWaitingFor(except)))) || elsewhere;
    }, time);

  const nextNotification = (limit: Instant) =>
    engine.read(async (work) => {
      let stop: Instant | undefined;
      for (const worker of workers) stop = (await worker.nextStop(work, stop ?? limit)) ?? stop;
      return stop;
    });

  async function whileClockMoves(move: () => Promise<void>): Promise<void> {
    if (moves++ === 0) workers.forEach((worker) => worker.setClockMoving(true));
    await move().finally(() => --moves === 0 && workers.forEach((worker) => worker.setClockMoving(false)));
  }

  let isWakeScheduled = false;
  engine.watch(() => {
    // One commit reports many changes, and one read of the queue is enough for all of them.
    if (isWakeScheduled) return;
    isWakeScheduled = true;
    Promise.resolve()
      .then(() => ((isWakeScheduled = false), wakeWorkers(() => false)))
      .catch(progress.fail);
  });

  return {
    async controlCall(call) {
      // While another control call waits for a post, this one may come from the handler of that post. Waiting for the
      // same post would be a deadlock, on this instance or on another.
      const outer = new Set(calls > 0 ? workers.flatMap(({ jobs }) => [...jobs]) : []);
      const start = time?.now() ?? 0;
      const isNotOuter = ({ awaited, since }: PartitionLease) => !awaited || since > start;
      for (const job of outer) job.blocking = false;
      if (outer.size > 0) workers.forEach((worker) => worker.jobs.size > 0 && worker.wake());

      const results = new ResultWaiter(activations);
      calls++;
      return call({
        mayBeNested: outer.size > 0,
        async drain() {
          // A result causes notifications, and their handlers may cause more activations.
          for (let activated = false; ; activated = true) {
            await drainNotifications(outer, isNotOuter);
            if (!(await results.drain())) return { activated };
          }
        },
        async nextStop(limit) {
          const stop = await results.nextStop(limit);
          return (await nextNotification(stop ?? limit)) ?? stop;
        },
        whileClockMoves,
      }).finally(() => calls--);
    },
    async settle() {
      await activations.settle();
      await drainNotifications(new Set(), () => true);
    },
    reset() {
      workers.forEach((worker) => worker.stop());
      workers = createWorkers();
      progress.notify();
    },
  };
}
