// The methods through which the listener and the client use a mirror. They are not public.
import type { Instant } from '../base/calendar/time.ts';
import { createInspection, type Inspector } from '../base/lifecycle/inspection.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store } from '../base/ports.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import type { Profile } from '../registry/profile/profile.ts';
import type { MirrorContext } from './context.ts';
import { idIn } from './images.ts';
import { claimEvent, findEvents, releaseEvent, type InboxRecord } from './inbox.ts';
import { inspectedChangeOf } from './inspection.ts';
import { createIntents, type Intents } from './intents.ts';
import { kindNamed } from './kinds.ts';
import { receiveNotification, type ReceivedEvent } from './receive.ts';
import { loadResource, updateResource } from './resources.ts';
import type { ResourceUpdate } from './update.ts';
import { bodyOf, type Observation } from './versions.ts';

/** The service's answer to the client. Its body is one resource or a list of them. */
type Answer = Pick<Observation, 'whole' | 'etag' | 'answeredAt' | 'askedAfter'> & { body: unknown };

export interface MirrorInternals {
  profile: Profile;
  intents: Intents;

  /**
   * Stores a notification, and merges it into its resource.
   * @throws Refusal if the body is not a notification.
   */
  receive(body: unknown, etag: string | undefined): Promise<ReceivedEvent>;
  /** Claims an event for one run of its handler. Returns false if it is handled, or if another run has claimed it. */
  claimEvent(key: string, now: Instant, until: Instant): Promise<boolean>;
  releaseEvent(key: string, outcome: { handled: boolean }): Promise<void>;
  unhandledEvents(offset: number, limit: number): Promise<InboxRecord[]>;
  /** Returns an event's resource as it is now. `late` is true if its newest version is not the event's. */
  currentResource(event: InboxRecord): Promise<{ body: JsonObject; late: boolean }>;

  /** Returns a resource's newest ETag, and the `arrivals` that the coming answer must pass as its `askedAfter`. */
  beforeRequest(kind: ResourceKind, id: string): Promise<{ arrivals: number; etag: string | undefined }>;
  /** Merges each resource in an answer into the mirror. */
  recordAnswer(kind: ResourceKind, answer: Answer): Promise<void>;
}

export function createInternals(
  store: Store,
  context: MirrorContext,
  inspector: Inspector | undefined,
): MirrorInternals {
  const { operator, profile } = context;
  const report = inspector && createInspection(inspector);
  const load = (kind: ResourceKind, id: string) => store.read((reader) => loadResource(reader, context, kind, id));

  function inspect(update: ResourceUpdate | undefined, source: 'notification' | 'answer'): void {
    const change = report && update && inspectedChangeOf(update, operator, source);
    if (change) report(change);
  }

  return {
    profile,
    intents: createIntents(store, context),

    async receive(body, etag) {
      const received = await store.transact((transaction) => receiveNotification(transaction, context, body, etag));
      inspect(received.update, 'notification');
      return received;
    },

    claimEvent: (key, now, until) =>
      store.transact((transaction) => claimEvent(transaction, context, key, { now, until })),

    releaseEvent: (key, outcome) => store.transact((transaction) => releaseEvent(transaction, context, key, outcome)),

    unhandledEvents: (offset, limit) =>
      store.read((reader) => findEvents(reader, context, 'unhandled', { offset, limit })),

    async currentResource({ kind: name, id = '', arrival }) {
      const kind = kindNamed(name ?? '', profile);
      const { versions = [] } = (await load(kind, id)) ?? {};
      return { body: bodyOf(kind, versions), late: versions.at(-1)?.arrival !== arrival };
    },

    async beforeRequest(kind, id) {
      const record = await load(kind, id);
      return { arrivals: record?.arrivals ?? 0, etag: record?.versions.at(-1)?.etag };
    },

    async recordAnswer(kind, { body, ...answer }) {
      // A list's ETag does not belong to any of its items.
      const etag = Array.isArray(body) ? undefined : answer.etag;
      for (const { _links, ...image } of [body].flat().filter(isObject)) {
        const id = idIn(kind, image);
        if (id === undefined) continue;
        const observe = () => ({ ...answer, etag, image });
        inspect(
          await store.transact((transaction) => updateResource(transaction, context, kind, id, observe)),
          'answer',
        );
      }
    },
  };
}
