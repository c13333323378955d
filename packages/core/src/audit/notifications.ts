// Judges one notification, and the operator's answer to it.
import { SECOND } from '../base/calendar/time.ts';
import { headerIn } from '../base/rulebook/context.ts';
import { sameJson, type JsonObject } from '../base/wire/json.ts';
import { tryCall } from '../mirror/kinds.ts';
import { parseNotification } from '../mirror/parse-notification.ts';
import { EVENT_TYPES } from '../registry/events.ts';
import type { AuditContext, Outcome } from './context.ts';
import { isSuccess, type Exchange } from './exchange.ts';
import { TELL_US } from './findings.ts';
import { printable } from './names.ts';
import type { Resources, Sighting } from './resources.ts';

export class Notifications {
  private readonly seen = new Set<string>();

  constructor(
    private readonly context: AuditContext,
    private readonly resources: Resources,
  ) {}

  /** Returns the sighting too, unless the notification is a repeat or names no resource. */
  judge(exchange: Exchange, body: JsonObject): { outcome: Outcome; sighting?: Sighting } {
    const { findings, profile } = this.context;
    const { entry, status, requestHeaders, requestBody } = exchange;
    const parsed = tryCall(() => parseNotification(body, profile));
    if (!parsed) return { outcome: 'incomplete' };
    const { notification, at, type, resource } = parsed;
    if (status !== undefined && !isSuccess(status))
      findings.add(entry, {
        kind: 'unacknowledgedNotification',
        subject: String(status),
        summary: `A notification got ${status === 0 ? 'no answer' : `the status ${status}`}.`,
        advice: 'Store each notification and answer 2xx at once. Until then, the service may hold back later ones.',
      });
    if (!type) {
      const name = printable('event', notification.eventType);
      findings.add(entry, {
        kind: 'unknownEvent',
        subject: name,
        summary: `The service sent a notification of the type ${name}, which mwdk does not know.`,
        advice: `Make your backend answer 2xx to types that it does not know. ${TELL_US}`,
      });
    }
    // A repeat may have the time of its own attempt, and would then show an old state as a new one.
    const key = `${notification.eventId} ${type} ${resource?.id}`;
    if (!type || !resource || this.seen.has(key)) return { outcome: 'judged' };
    this.seen.add(key);
    const announced = EVENT_TYPES[type].purpose !== 'attributes';
    const etag = headerIn(requestHeaders, 'ETag');
    // The image is in mwdk's spelling, which may not be that of the stored version.
    const isExact = announced && Object.values(body.event as JsonObject).some((sent) => sameJson(sent, resource.image));
    const sighting = {
      ...resource,
      entry,
      period: { earliest: at, latest: Math.floor(at / SECOND) * SECOND + SECOND - 1 },
      eventType: type,
      announced,
      etag,
      fact: { body: resource.image, size: requestBody?.length ?? 0, etag: isExact ? etag : undefined },
    };
    this.resources.see(sighting);
    return { outcome: 'judged', sighting };
  }

  endRun(): void {
    this.seen.clear();
  }
}
