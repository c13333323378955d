import type { Attempt, NotificationBody } from '../../base/wire/notification.ts';
import { EVERY, ownedBy } from '../engine/records.ts';
import type { Work } from '../engine/work.ts';

export const OUTBOX = 'notification';

const ATTEMPTS_KEPT = 20;

/** A notification to one operator. */
export interface SentNotification {
  id: string;
  operator: string;
  /** The id of the hub's listener that receives it. Absent if it goes to the operator's own URL. */
  listener?: string;
  resource: string;
  resourceId: string;
  /** The resource's ETag, sent as a header. */
  etag: string;
  body: NotificationBody;
  /**
   * The state of the delivery. `kept` means that the operator had no URL, `abandoned` that every retry failed, and
   * `lost` that the fault `lose` fired.
   */
  delivery: 'kept' | 'pending' | 'delivered' | 'abandoned' | 'lost';
  /** The first attempt and the latest ones, twenty at most. */
  attempts: Attempt[];
  attemptCount: number;
  /** After a failure: when it is posted again, by the simulator's clock. */
  nextAttemptAt?: string;
}

export const loadNotification = async ({ transaction }: Work, id: string) =>
  (await transaction.get(OUTBOX, id)) as SentNotification | undefined;

export const saveNotification = ({ transaction }: Work, notification: SentNotification): Promise<void> =>
  transaction.put(OUTBOX, notification.id, notification, { keys: [EVERY, ownedBy(notification.operator)] });

export function withAttempt(notification: SentNotification, attempt: Attempt): SentNotification {
  const attempts = [...notification.attempts, attempt];
  if (attempts.length > ATTEMPTS_KEPT) attempts.splice(1, 1);
  return { ...notification, attempts, attemptCount: notification.attemptCount + 1, nextAttemptAt: undefined };
}
