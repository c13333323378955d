// The two ways into the mirror: the listener's notifications, and the client's answers.
import type { Instant } from '../base/calendar/time.ts';
import { createInspection, type Inspector } from '../base/lifecycle/inspection.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store } from '../base/ports.ts';
import { isObject } from '../base/wire/json.ts';
import type { Rules } from './decisions.ts';
import { admit, inboxOf, lockEvent, saveEvent, UNHANDLED, type Arrival, type InboxRecord } from './inbox.ts';
import { identityOf, kindNamed } from './kinds.ts';
import type { Reflected, Sight } from './reflection.ts';
import { loadReflection, shelve, sightingOf } from './shelf.ts';
import { bodyOf } from './versions.ts';

export type Answer = Pick<Sight, 'whole' | 'etag' | 'answeredAt' | 'askedAfter'> & { body: unknown };

export type Intake = ReturnType<typeof createIntake>;

export function createIntake(store: Store, rules: Rules, inspector: Inspector | undefined) {
  const { operator, profile, space } = rules;
  const report = inspector && createInspection(inspector);

  function show(kind: ResourceKind, reflected: Reflected, notified: boolean): void {
    const sighting = report && sightingOf(kind, operator, reflected, notified);
    if (sighting) report(sighting);
  }

  return {
    profile,

    /** @throws Refusal for what is no notification. */
    async receive(body: unknown, etag: string | undefined): Promise<Arrival> {
      const arrival = await store.transact((transaction) => admit(transaction, rules, body, etag));
      if (arrival.reflected) show(kindNamed(arrival.record.kind ?? '', profile), arrival.reflected, true);
      return arrival;
    },

    /** Takes an unhandled event for one run of its handler, unless another run has it. */
    beginHandling: (key: string, now: Instant, until: Instant) =>
      store.transact(async (transaction) => {
        const record = await lockEvent(transaction, space, key);
        if (!record || record.handled || (record.busyUntil ?? now) > now) return false;
        await saveEvent(transaction, space, { ...record, busyUntil: until });
        return true;
      }),

    endHandling: (key: string, handled: boolean) =>
      store.transact(async (transaction) => {
        const record = await lockEvent(transaction, space, key);
        if (record?.handled === false)
          await saveEvent(transaction, space, { ...record, handled, busyUntil: undefined });
      }),

    /** A stored event's resource as it is now, and whether it has moved on from what the event shows. */
    async present({ kind: name, id = '', arrival }: InboxRecord) {
      const kind = kindNamed(name ?? '', profile);
      const { versions = [] } = (await store.read((reader) => loadReflection(reader, space, kind, id))) ?? {};
      return { body: bodyOf(kind, versions), late: versions.at(-1)?.arrival !== arrival };
    },

    unhandled: (offset: number, limit: number) =>
      store.read((reader) => reader.find(inboxOf(space), UNHANDLED, { offset, limit })) as Promise<InboxRecord[]>,

    /** What is held of a resource now. The client asks before a request, so that its answer can be put in order. */
    async mark(kind: ResourceKind, id: string) {
      const held = await store.read((reader) => loadReflection(reader, space, kind, id));
      return { arrivals: held?.arrivals ?? 0, etag: held?.versions.at(-1)?.etag };
    },

    async record(kind: ResourceKind, { body, ...answer }: Answer): Promise<void> {
      // The ETag of a list is none of its items'.
      const etag = Array.isArray(body) ? undefined : answer.etag;
      for (const { _links, ...image } of [body].flat().filter(isObject)) {
        const id = identityOf(kind, image);
        if (id === undefined) continue;
        const sight = { ...answer, etag, image };
        show(kind, await store.transact((transaction) => shelve(transaction, rules, kind, id, () => sight)), false);
      }
    },
  };
}
