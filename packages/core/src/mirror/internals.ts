// The methods through which the listener and the client use a mirror. They are not public.
import { createInspection, type Inspector } from '../base/lifecycle/inspection.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store } from '../base/ports.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import type { Profile } from '../registry/profile/profile.ts';
import type { MirrorContext } from './context.ts';
import { idIn } from './images.ts';
import {
  claimEvent,
  completeEvent,
  countUnhandled,
  failEvent,
  findEvents,
  type Claim,
  type InboxRecord,
  type Reception,
  type RunFailure,
} from './inbox.ts';
import { inspectedChangeOf } from './inspection.ts';
import { createIntents, type Intents } from './intents.ts';
import { kindNamed } from './kinds.ts';
import { receiveNotification, type ReceivedEvent } from './receive.ts';
import { createReconciling, type Reconciling } from './reconciling.ts';
import { loadResource, updateResource } from './resources.ts';
import type { ResourceUpdate } from './update.ts';
import { bodyOf, isSuperseded, type Observation } from './versions.ts';

/** The service's answer to the client. Its body is one resource or a list of them. */
type Answer = Pick<Observation, 'whole' | 'etag' | 'answeredAt' | 'askedAfter' | 'written'> & { body: unknown };

export interface MirrorInternals {
  profile: Profile;
  reconciling: Reconciling;
  intents: Intents;

  /**
   * Stores a notification, and merges it into its resource.
   * @throws Refusal if the body is not a notification.
   */
  receive(body: unknown, etag: string | undefined, reception: Reception): Promise<ReceivedEvent>;
  /** Claims an event for one run of its handler, and returns that run's number. Returns undefined if it may not run now. */
  claimEvent(key: string, claim: Claim): Promise<number | undefined>;
  failEvent(key: string, failure: RunFailure): Promise<void>;
  completeEvent(key: string, marks?: { dismissed: true }): Promise<boolean>;
  countUnhandled(): Promise<{ count: number; oldest?: string }>;
  unhandledEvents(offset: number, limit: number): Promise<InboxRecord[]>;
  /** Returns an event's resource as it is now. `late` is true if it has changed since the event. */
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
    reconciling: createReconciling(store, context),
    intents: createIntents(store, context),

    async receive(body, etag, reception) {
      const received = await store.transact((transaction) =>
        receiveNotification(transaction, context, body, etag, reception),
      );
      inspect(received.update, 'notification');
      return received;
    },

    claimEvent: (key, claim) => store.transact((transaction) => claimEvent(transaction, context, key, claim)),

    failEvent: (key, failure) => store.transact((transaction) => failEvent(transaction, context, key, failure)),

    completeEvent: (key, marks) => store.transact((transaction) => completeEvent(transaction, context, key, marks)),

    countUnhandled: () => store.read((reader) => countUnhandled(reader, context)),

    unhandledEvents: (offset, limit) =>
      store.read((reader) => findEvents(reader, context, 'unhandled', { offset, limit })),

    async currentResource({ kind: name, id = '', arrival }) {
      const kind = kindNamed(name ?? '', profile);
      const { versions = [] } = (await load(kind, id)) ?? {};
      return { body: bodyOf(kind, versions), late: isSuperseded(versions, arrival) };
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
