import { formatInstant } from '../calendar/time.ts';
import type { Sender } from '../ports.ts';
import type { Engine } from './engine.ts';
import { endpointsOf } from './endpoints.ts';
import { OUTBOX, outboxKeys, UNSENT, type SentNotification } from './outbox.ts';

/** Posts each new notification to its operator's URL, oldest first, and records how that went. */
export function createDelivery(engine: Engine, sender: Sender | undefined): () => Promise<void> {
  const claimNext = () =>
    engine.write(async (work) => {
      await work.transaction.lock(OUTBOX);
      const [next] = (await work.transaction.find(OUTBOX, UNSENT, { limit: 1 })) as SentNotification[];
      if (!next) return undefined;
      await work.transaction.put(OUTBOX, next.id, next, { keys: outboxKeys(next) });
      return { next, url: (await endpointsOf(work, next.operator)).notificationUrl };
    });

  return async () => {
    if (!sender) return;
    for (let claim = await claimNext(); claim; claim = await claimNext()) {
      const { next, url } = claim;
      if (!url) continue;
      const outcome = await sender.post({ url, headers: { ETag: next.etag }, body: next.body }).then(
        ({ status }) => ({ status }),
        (error: unknown) => ({ error: String(error) }),
      );
      await engine.write((work) => {
        const attempts = [{ at: formatInstant(work.now), ...outcome }];
        return work.transaction.put(OUTBOX, next.id, { ...next, attempts }, { keys: outboxKeys(next) });
      });
    }
  };
}
