// The time loop: the clock stops at each timer and each retry, so that an operator answers at that very moment.
import { formatInstant, type Instant } from '../../base/calendar/time.ts';
import type { Engine } from '../engine/engine.ts';
import { catchUp, destinationOf, fire, nextDue, type ClockMove } from './timers.ts';

/** What one control call has going on outside the store. Any call to an operator joins the loop through these. */
export interface Errands {
  /** The call may come from inside a post that an earlier call is waiting for. */
  mayBeNested: boolean;
  /** Does what is due now, and waits for it for a bounded real time. */
  finish(): Promise<void>;
  /** The earliest time after now, up to `limit`, at which something is due. */
  nextStop(limit: Instant): Promise<Instant | undefined>;
  /** Whether it has waited for a device's activation, whose result may have changed what the call is about. */
  hasActivated?(): boolean;
  /** Runs the steps of a move, during which a dead listener's retries are rationed. */
  hurry(steps: () => Promise<void>): Promise<void>;
}

export interface Outside {
  during<T>(call: (errands: Errands) => Promise<T>): Promise<T>;
}

const MOVES = 'clockMove';

export function createClockMoves(engine: Engine, outside: Outside): (move: ClockMove) => Promise<string> {
  const now = () => engine.read((work) => Promise.resolve(work.now));

  /** Takes up to `most` of the time before `stop`. No two moves take the same stretch, so two of an hour make two hours. */
  const take = (stop: Instant, most: number) =>
    engine.write(async ({ transaction, now }) => {
      await transaction.lock(MOVES);
      const from = Math.max(now, ((await transaction.get(MOVES, 'taken')) as Instant | undefined) ?? now);
      const to = Math.min(stop, from + most);
      if (to > from) await transaction.put(MOVES, 'taken', to);
      return { to, taken: Math.max(0, to - from) };
    });

  async function travel(move: ClockMove, errands: Errands): Promise<void> {
    const start = await now();
    const destination = destinationOf(move, start);
    const isRelative = (move as { by?: string }).by !== undefined;
    let left = destination - start;
    // What is on its way was sent before the move, and is answered before it.
    await errands.finish();
    for (;;) {
      const limit = isRelative ? (await now()) + left : destination;
      const timer = await nextDue(engine, limit);
      const stop = (await errands.nextStop(timer?.at ?? limit)) ?? timer?.at ?? limit;
      const { to, taken } = isRelative ? await take(stop, left) : { to: stop, taken: 0 };
      left -= taken;
      await engine.reach(to);
      if (timer && timer.at <= to) await fire(engine, timer);
      else if (to === limit && (!isRelative || left === 0)) return;
      await errands.finish();
    }
  }

  async function advance(move: ClockMove, errands: Errands): Promise<string> {
    await errands.hurry(() => travel(move, errands));
    // A handler may answer in a way that makes more due at once.
    do {
      await catchUp(engine);
      await errands.finish();
    } while (await nextDue(engine));
    return formatInstant(await now());
  }

  // Moves take turns, so that one does not run on while another waits for an operator's answer.
  let last: Promise<unknown> = Promise.resolve();
  return (move) =>
    outside.during((errands) => {
      if (errands.mayBeNested) return advance(move, errands);
      const moved = last.then(() => advance(move, errands));
      last = moved.catch(() => undefined);
      return moved;
    });
}
