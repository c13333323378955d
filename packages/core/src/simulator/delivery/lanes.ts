// What is still to be posted. It is all in the store, so instances share it and it outlives them.
import { formatInstant, HOUR, SECOND, type Instant } from '../../base/calendar/time.ts';
import type { Attempt } from '../../base/wire/notification.ts';
import type { Policy } from '../../registry/policy.ts';
import { EVERY } from '../engine/records.ts';
import type { Work } from '../engine/work.ts';
import { loadNotification, saveNotification, withAttempt, type SentNotification } from './sent-notification.ts';

export const LANES = 'lane';

export interface Lease {
  token: number;
  /** In network time. */
  since: number;
  until: number;
  /** The attempt's time, by the simulated clock. */
  at: string;
  /** A control call of the holder waits for this post. */
  awaited: boolean;
}

/** Notifications that go out one after another: those of one resource to one operator. */
export interface Lane {
  id: string;
  operator: string;
  /** Each with its place in the order of all notifications, and the time that a fault holds it back to. */
  queue: { id: string; turn: number; notBefore?: Instant }[];
  /** Of the first in the queue. */
  failures: number;
  notBefore?: Instant;
  lease?: Lease;
}

/** A lane is under one of these keys: ready by turn, waiting by simulated time, leased by network time. */
export type Stage = 'ready' | 'waiting' | 'leased';

export const lanesIn = async ({ transaction }: Work, stage: Stage, operator: string, limit: number, maxRank?: number) =>
  (await transaction.find(LANES, `${stage}:${operator}`, { limit, maxRank })) as Lane[];

export async function loadLane({ transaction }: Work, id: string): Promise<Lane | undefined> {
  await transaction.lock(`${LANES}#${id}`);
  return (await transaction.get(LANES, id)) as Lane | undefined;
}

export function saveLane({ transaction }: Work, lane: Lane): Promise<void> {
  const { id, operator, queue, lease, notBefore } = lane;
  if (!queue[0]) return transaction.delete(LANES, id);
  const stage: Stage = lease ? 'leased' : notBefore === undefined ? 'ready' : 'waiting';
  const rank = lease?.until ?? notBefore ?? queue[0].turn;
  return transaction.put(LANES, id, lane, { keys: [EVERY, `${stage}:${operator}`], rank });
}

/** A lane of its own lets a notification overtake or repeat, and `notBefore` holds it back with those behind it. */
export interface Route {
  lane?: string;
  notBefore?: Instant;
}

/** The one way into the queue. A notification that is in its lane already keeps its place, and the lane's pause ends. */
export async function dispatch(work: Work, notification: SentNotification, route: Route = {}): Promise<void> {
  const { id, operator, listener, resource, resourceId } = notification;
  const { lane: laneId = `${operator}${listener ? `/${listener}` : ''}:${resource}:${resourceId}`, notBefore } = route;
  const lane = (await loadLane(work, laneId)) ?? { id: laneId, operator, queue: [], failures: 0, notBefore };
  if (lane.queue.some((each) => each.id === id)) return saveLane(work, { ...lane, notBefore });
  await saveNotification(work, { ...((await loadNotification(work, id)) ?? notification), delivery: 'pending' });
  const entry = { id, turn: await work.transaction.next(LANES), notBefore };
  await saveLane(work, { ...lane, queue: [...lane.queue, entry] });
}

/** The pause after that many failures, or undefined once the earlier pauses have used up the time for retries. */
function pauseAfter(failures: number, { firstRetrySeconds, longestRetrySeconds, retryHours }: Policy['provider']) {
  const pause = (count: number) => Math.min(firstRetrySeconds * 2 ** (count - 1), longestRetrySeconds) * SECOND;
  let spent = 0;
  for (let count = 1; count < failures; count++) spent += pause(count);
  return spent < retryHours * HOUR ? pause(failures) : undefined;
}

export const succeeded = ({ status = 0 }: Pick<Attempt, 'status'>): boolean => status >= 200 && status < 300;

/** Lets the next notification of a locked lane have its turn. */
export async function moveOn(work: Work, { id, operator, queue }: Lane, done: SentNotification): Promise<void> {
  await saveNotification(work, { ...done, nextAttemptAt: undefined });
  await saveLane(work, { id, operator, queue: queue.slice(1), failures: 0, notBefore: queue[1]?.notBefore });
}

/** Records how a post went, unless its lease has passed to another instance. */
export async function conclude(work: Work, held: Lane, outcome: Omit<Attempt, 'at'>): Promise<void> {
  const lane = await loadLane(work, held.id);
  if (!lane?.lease || lane.lease.token !== held.lease?.token || lane.lease.since !== held.lease.since) return;
  const posted = (await loadNotification(work, lane.queue[0]?.id ?? '')) as SentNotification;
  const tried = withAttempt(posted, { at: lane.lease.at, ...outcome });
  if (succeeded(outcome)) return moveOn(work, lane, { ...tried, delivery: 'delivered' });

  const failures = lane.failures + 1;
  const pause = pauseAfter(failures, work.config.policy.provider);
  if (pause === undefined) return moveOn(work, lane, { ...tried, delivery: 'abandoned' });
  await saveNotification(work, { ...tried, nextAttemptAt: formatInstant(work.now + pause) });
  await saveLane(work, { ...lane, failures, notBefore: work.now + pause, lease: undefined });
}
