// A clock move stops at each timer and each retry, so that an operator's handler runs at that simulated time.
import { formatInstant, type Instant } from '../../base/calendar/time.ts';
import type { Engine } from '../engine/engine.ts';
import { catchUp, destinationOf, fire, nextDue, type ClockMove } from './timers.ts';

/** The posts to operators, as one control call sees them. */
export interface PendingPosts {
  /** The call may come from the handler of a post that an earlier call is waiting for. */
  mayBeNested: boolean;
  /** Posts what is due, and waits for it for a bounded real time. `activated`: it waited for a device's activation. */
  drain(): Promise<{ activated: boolean }>;
  /** Returns the earliest time, up to `limit`, at which the clock must stop for a post. */
  nextStop(limit: Instant): Promise<Instant | undefined>;
  /** Runs a clock move. During it, the retries to a listener that keeps failing are limited. */
  whileClockMoves(move: () => Promise<void>): Promise<void>;
}

/** Runs a control call, such as `advance` or `act`, that waits for posts. */
export type ControlCall = <T>(call: (posts: PendingPosts) => Promise<T>) => Promise<T>;

const MOVES = 'clockMove';

export function createClockMoves(engine: Engine, controlCall: ControlCall): (move: ClockMove) => Promise<string> {
  /** Reserves up to `most` of the time before `stop`. No interval is reserved twice, so concurrent moves add up. */
  const reserve = (stop: Instant, most: number) =>
    engine.write(async ({ transaction, now }) => {
      await transaction.lock(MOVES);
      const from = Math.max(now, ((await transaction.get(MOVES, 'taken')) as Instant | undefined) ?? now);
      const to = Math.min(stop, from + most);
      if (to > from) await transaction.put(MOVES, 'taken', to);
      return { to, taken: Math.max(0, to - from) };
    });

  async function stepThrough(move: ClockMove, posts: PendingPosts): Promise<void> {
    const start = await engine.now();
    const destination = destinationOf(move, start);
    const isRelative = (move as { by?: string }).by !== undefined;
    let left = destination - start;
    // Posts that were sent before the move are answered before the clock moves.
    await posts.drain();
    for (;;) {
      const limit = isRelative ? (await engine.now()) + left : destination;
      const timer = await nextDue(engine, limit);
      const stop = (await posts.nextStop(timer?.at ?? limit)) ?? timer?.at ?? limit;
      const { to, taken } = isRelative ? await reserve(stop, left) : { to: stop, taken: 0 };
      left -= taken;
      await engine.reach(to);
      if (timer && timer.at <= to) await fire(engine, timer);
      else if (to === limit && (!isRelative || left === 0)) return;
      await posts.drain();
    }
  }

  async function advance(move: ClockMove, posts: PendingPosts): Promise<string> {
    await posts.whileClockMoves(() => stepThrough(move, posts));
    // A handler may call the API, and so set a timer that is due at once.
    do {
      await catchUp(engine);
      await posts.drain();
    } while (await nextDue(engine));
    return formatInstant(await engine.now());
  }

  // Moves are queued, so that one does not advance the clock while another waits for an operator's answer.
  // A nested move skips the queue, because the move before it is waiting for its caller.
  let last: Promise<unknown> = Promise.resolve();
  return (move) =>
    controlCall((posts) => {
      if (posts.mayBeNested) return advance(move, posts);
      const moved = last.then(() => advance(move, posts));
      last = moved.catch(() => undefined);
      return moved;
    });
}
