// The queue of notifications to post. It is kept in the store, so instances share it and it survives a restart.
import { formatInstant, HOUR, SECOND, type Instant } from '../../base/calendar/time.ts';
import type { Policy } from '../../registry/policy.ts';
import { EVERY } from '../engine/records.ts';
import type { Work } from '../engine/work.ts';
import { loadNotification, saveNotification, withAttempt, type SentNotification } from './sent-notification.ts';
import { isSameLease, succeeded, type Lease, type Outcome } from './worker.ts';

/** The collection's name is part of the stored format. */
export const PARTITIONS = 'lane';

export interface PartitionLease extends Lease {
  /** The simulated time of the attempt. */
  at: string;
  /** A control call of the posting instance waits for this post. */
  awaited: boolean;
}

/** Notifications that are posted strictly in order: those about one resource to one recipient. */
export interface Partition {
  id: string;
  operator: string;
  /** `turn` orders the notifications of all partitions. `notBefore` is set by a fault that delays one. */
  queue: { id: string; turn: number; notBefore?: Instant }[];
  /** How many attempts to post the first notification have failed. */
  failures: number;
  notBefore?: Instant;
  lease?: PartitionLease;
}

/** Partitions are indexed by status. Ready ones are ranked by turn, waiting ones by `notBefore`, leased ones by expiry. */
type Status = 'ready' | 'waiting' | 'leased';

export const findPartitions = async (work: Work, status: Status, operator: string, limit: number, maxRank?: number) =>
  (await work.transaction.find(PARTITIONS, `${status}:${operator}`, { limit, maxRank })) as Partition[];

export async function loadPartition({ transaction }: Work, id: string): Promise<Partition | undefined> {
  await transaction.lock(`${PARTITIONS}#${id}`);
  return (await transaction.get(PARTITIONS, id)) as Partition | undefined;
}

export function savePartition({ transaction }: Work, partition: Partition): Promise<void> {
  const { id, operator, queue, lease, notBefore } = partition;
  if (!queue[0]) return transaction.delete(PARTITIONS, id);
  const status: Status = lease ? 'leased' : notBefore === undefined ? 'ready' : 'waiting';
  const rank = lease?.until ?? notBefore ?? queue[0].turn;
  return transaction.put(PARTITIONS, id, partition, { keys: [EVERY, `${status}:${operator}`], rank });
}

/** Faults use these to reorder, repeat or delay a notification. */
interface DispatchOptions {
  /** In a partition of its own, a notification keeps no order with the others of its resource. */
  partition?: string;
  /** Delays the notification, and the later ones of its partition. */
  notBefore?: Instant;
}

/** Queues a notification. If it is queued already, it keeps its place, and its partition stops waiting for a retry. */
export async function dispatch(work: Work, notification: SentNotification, options: DispatchOptions = {}) {
  const { id, operator, listener, resource, resourceId } = notification;
  const { partition: key = `${operator}${listener ? `/${listener}` : ''}:${resource}:${resourceId}`, notBefore } =
    options;
  const partition = (await loadPartition(work, key)) ?? { id: key, operator, queue: [], failures: 0, notBefore };
  if (partition.queue.some((each) => each.id === id)) return savePartition(work, { ...partition, notBefore });
  await saveNotification(work, { ...((await loadNotification(work, id)) ?? notification), delivery: 'pending' });
  const entry = { id, turn: await work.transaction.next(PARTITIONS), notBefore };
  await savePartition(work, { ...partition, queue: [...partition.queue, entry] });
}

export const firstNotification = async (work: Work, { queue }: Partition) =>
  (await loadNotification(work, queue[0]?.id ?? '')) as SentNotification;

/** Saves the first notification of a locked partition in its final state, and removes it from the queue. */
export async function dequeue(work: Work, { id, operator, queue }: Partition, first: SentNotification): Promise<void> {
  await saveNotification(work, { ...first, nextAttemptAt: undefined });
  await savePartition(work, { id, operator, queue: queue.slice(1), failures: 0, notBefore: queue[1]?.notBefore });
}

/** Returns the pause after that many failures, or undefined once the earlier pauses add up to `retryHours`. */
function backoff(failures: number, { firstRetrySeconds, longestRetrySeconds, retryHours }: Policy['provider']) {
  const pause = (count: number) => Math.min(firstRetrySeconds * 2 ** (count - 1), longestRetrySeconds) * SECOND;
  let spent = 0;
  for (let count = 1; count < failures; count++) spent += pause(count);
  return spent < retryHours * HOUR ? pause(failures) : undefined;
}

export async function recordAttempt(work: Work, id: string, lease: PartitionLease, outcome: Outcome): Promise<void> {
  const partition = await loadPartition(work, id);
  if (!partition?.lease || !isSameLease(partition.lease, lease)) return;
  const { status, error } = outcome;
  const tried = withAttempt(await firstNotification(work, partition), { at: lease.at, status, error });
  if (succeeded(outcome)) return dequeue(work, partition, { ...tried, delivery: 'delivered' });

  const failures = partition.failures + 1;
  const pause = backoff(failures, work.config.policy.provider);
  if (pause === undefined) return dequeue(work, partition, { ...tried, delivery: 'abandoned' });
  await saveNotification(work, { ...tried, nextAttemptAt: formatInstant(work.now + pause) });
  await savePartition(work, { ...partition, failures, notBefore: work.now + pause, lease: undefined });
}
