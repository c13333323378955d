// One instance at a time posts from a lane. If it dies in the middle, its lease runs out and another posts again.
import { formatInstant, MINUTE } from '../../base/calendar/time.ts';
import type { NetworkTime, OutgoingMessage } from '../../base/ports.ts';
import { lanesIn, loadLane, moveOn, saveLane, type Lane } from './lanes.ts';
import { urlFor } from './recipients.ts';
import { loadNotification, saveNotification, withAttempt, type SentNotification } from './sent-notification.ts';
import type { Work } from '../engine/work.ts';

const SIMULATED_LEASE = 10 * MINUTE;

export interface Claimant {
  operator: string;
  time: NetworkTime | undefined;
  /** The lanes that this instance is posting from. */
  held: ReadonlySet<string>;
  /** Whether lanes whose pause is over are taken too. */
  retries: boolean;
  awaited: boolean;
}

export interface Claim {
  lane: Lane;
  message: OutgoingMessage;
}

/** The lane to post from next: one whose holder died, one whose pause is over, or else the oldest that is ready. */
export async function nextLane(work: Work, { operator, time, held, retries }: Claimant): Promise<Lane | undefined> {
  const expired = await lanesIn(work, 'leased', operator, held.size + 1, time?.now() ?? work.now);
  return (
    expired.find(({ id }) => !held.has(id)) ??
    (retries ? (await lanesIn(work, 'waiting', operator, 1, work.now))[0] : undefined) ??
    (await lanesIn(work, 'ready', operator, 1))[0]
  );
}

/** Takes the lease of the next lane. Gives `again` where it came to no post, yet there may be more to do. */
export async function claim(work: Work, claimant: Claimant): Promise<Claim | 'again' | undefined> {
  const { time, awaited } = claimant;
  const seen = await nextLane(work, claimant);
  if (!seen) return undefined;
  const lane = await loadLane(work, seen.id);
  // Another instance may have come first.
  if (!lane || lane.lease?.token !== seen.lease?.token || lane.notBefore !== seen.notBefore) return 'again';

  let notification = (await loadNotification(work, lane.queue[0]?.id ?? '')) as SentNotification;
  if (lane.lease) {
    const error = 'No outcome was recorded: the instance that posted it stopped.';
    notification = withAttempt(notification, { at: lane.lease.at, error });
    await saveNotification(work, notification);
  }
  const url = await urlFor(work, notification);
  if (!url) return moveOn(work, lane, { ...notification, delivery: 'kept' }).then(() => 'again');

  const since = time?.now() ?? work.now;
  const until = since + (time?.leaseMs ?? SIMULATED_LEASE);
  const lease = { token: await work.transaction.next('lease'), since, until, at: formatInstant(work.now), awaited };
  const leased = { ...lane, notBefore: undefined, lease };
  await saveLane(work, leased);
  return { lane: leased, message: { url, headers: { ETag: notification.etag }, body: notification.body } };
}
