import { addDuration, DAY, formatInstant, parseInstant, type Instant } from '../../base/calendar/time.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import { Refusal } from '../../base/wire/error.ts';
import { quote } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { dateTime, id, struct } from '../../base/wire/shape.ts';
import { sendEvent } from '../engine/back-office.ts';
import { ControlError, controlInput } from '../engine/control-error.ts';
import type { Engine } from '../engine/engine.ts';
import { EVERY, timerIdOf, TIMERS, type TimerRecord } from '../engine/records.ts';
import type { Work } from '../engine/work.ts';
import { END_OF_TIME, PAST_THE_END } from './stored-time.ts';

/** A move of simulated time: `to` a date-time with an offset, or `by` an ISO 8601 duration. */
export type ClockMove = { to: string } | { by: string };

export const clockMove = struct({}, { to: dateTime, by: id });

/** Returns the earliest timer that is due by `limit`, or by now. */
export const nextDue = (engine: Engine, limit?: Instant): Promise<TimerRecord | undefined> =>
  engine.read(async ({ transaction, now }) => {
    const [timer] = await transaction.find(TIMERS, EVERY, { limit: 1, maxRank: limit ?? now });
    return timer as TimerRecord | undefined;
  });

/** Fires a timer at the simulated time that it was set for, unless another transaction has fired or replaced it meanwhile. */
export async function fire(engine: Engine, timer: TimerRecord): Promise<void> {
  try {
    await consume(engine, timer, (work, kind, resource) => sendEvent(engine, work, kind, resource, timer.event));
  } catch (cause) {
    // After a failure of the store, the timer stays and is tried again. If the event itself fails, the timer is
    // dropped, because it would otherwise fail every later request.
    if (![Refusal, ControlError, TypeError, RangeError].some((type) => cause instanceof type)) throw cause;
    await consume(engine, timer, () => Promise.resolve());
    const what = `The timed event "${timer.event}" of ${timer.kind} ${quote(timer.id)}`;
    throw new Error(`${what} failed, and is dropped: ${(cause as Error).message}`, { cause });
  }
}

const consume = (
  engine: Engine,
  timer: TimerRecord,
  send: (work: Work, kind: ResourceKind, resource: Resource) => Promise<unknown>,
): Promise<void> =>
  engine.write(async (work) => {
    const timerId = timerIdOf(timer.kind, timer.id);
    const isStill = (other: Partial<TimerRecord> | undefined) => other?.event === timer.event && other.at === timer.at;
    const stored = async () => (await work.transaction.get(TIMERS, timerId)) as TimerRecord | undefined;
    const kind = work.config.kinds.find(({ name }) => name === timer.kind);
    const resource = kind && (await work.load(kind, timer.id));
    if (!isStill(await stored())) return;
    if (kind && resource) await send(work, kind, resource);
    // If the event did not replace its timer, the timer is deleted, or it would fire for ever.
    if (isStill(await stored())) await work.transaction.delete(TIMERS, timerId);
  }, timer.at);

/** Fires every timer that is due. */
export async function catchUp(engine: Engine): Promise<void> {
  for (let timer = await nextDue(engine); timer; timer = await nextDue(engine)) await fire(engine, timer);
}

export function destinationOf(move: ClockMove, now: Instant): Instant {
  const { to, by } = controlInput(clockMove, move, 'clock move');
  if ((to === undefined) === (by === undefined))
    throw new ControlError(400, 'Give either "to", a date-time, or "by", a duration such as PT2H.');
  let destination: Instant;
  try {
    destination = parseInstant(to ?? '') ?? addDuration(now, by ?? '');
  } catch (error) {
    throw new ControlError(400, (error as Error).message);
  }
  if (destination < now)
    throw new ControlError(400, `The clock only moves forward, and it is ${formatInstant(now)} already.`);
  if (destination - now > LIMITS.clockMoveDays * DAY) {
    throw new ControlError(400, `One move of the clock is limited to ${LIMITS.clockMoveDays} days.`);
  }
  if (destination > END_OF_TIME) throw new ControlError(400, PAST_THE_END);
  return destination;
}
