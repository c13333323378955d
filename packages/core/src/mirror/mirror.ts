import { createCalendar } from '../base/calendar/calendar.ts';
import { toInstant, type When } from '../base/calendar/time.ts';
import type { Inspector } from '../base/lifecycle/inspection.ts';
import type { Store } from '../base/ports.ts';
import { hiddenProperty } from '../base/two-builds.ts';
import { decodeSettings } from '../base/wire/decode.ts';
import { integer, oneOf, struct, text } from '../base/wire/shape.ts';
import type { MirroredBodies, MirroredKind } from '../registry/events.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import { policyUnder } from '../registry/profile/profile.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import type { MirrorContext } from './context.ts';
import { decisionOn, type Decision } from './decisions.ts';
import { forgetEvents, forgetResource, prune, type Erased } from './erasure.ts';
import { asId } from './images.ts';
import { findEvents, toStoredEvent, type StoredEvent } from './inbox.ts';
import { toIntent, type Intent, type IntentOutcome } from './intents.ts';
import { createInternals, type MirrorInternals } from './internals.ts';
import { kindNamed, mirroredKinds } from './kinds.ts';
import { ensureIndexed } from './reindex.ts';
import { findAwaiting, findResources, loadResource } from './resources.ts';
import { bodyOf } from './versions.ts';

/** The options of `createMirror`. */
export interface MirrorOptions<Name extends ProfileName = 'opl'> {
  /** The store in which the mirror keeps its resources and events. */
  store: Store;
  /** Your UKE id. */
  operator: string;
  /** The network owner whose service it mirrors. Default `opl`. Mirrors of several profiles can share a store. */
  profile?: Name;
  /** The time limits from which `awaiting` computes its deadlines. */
  policy?: PolicyOptions;
  /** An inspector from `@statelyai/inspect`, which then shows each resource as an actor. */
  inspect?: Inspector;
}

interface Paging {
  offset?: number;
  limit?: number;
}

/** The operator's own copy of its resources. A listener and a client keep it up to date. */
export interface Mirror<Name extends ProfileName = 'opl'> {
  /** The UKE id of the operator whose resources the mirror holds. */
  readonly operator: string;
  /**
   * Returns a resource in its wire form. A work order's id is its `externalId`. Fields may be missing until a
   * notification or an answer has carried the whole resource.
   */
  get<Kind extends MirroredKind>(kind: Kind, id: string): Promise<MirroredBodies<Name>[Kind] | undefined>;
  /**
   * Returns resources in the order in which the mirror first saw them. `status` is spelt as on the wire.
   * @example
   * const [order] = await mirror.list('productOrder', { externalId: 'ORDER-17' });
   */
  list<Kind extends MirroredKind>(
    kind: Kind,
    options?: Paging & { status?: string; externalId?: string },
  ): Promise<MirroredBodies<Name>[Kind][]>;
  /** Returns the decisions that the service is waiting for, the most urgent first. */
  awaiting(): Promise<Decision[]>;
  /** Returns the writes with `once` whose resource the mirror has not seen, the oldest first. Some may be under way. */
  intents(): Promise<Intent[]>;
  /**
   * Records what a person has found out about a write that `intents` lists. After `notCarriedOut`, the next call with
   * `once` is sent.
   * @throws RangeError if there is no such intent, or if the mirror holds a resource that contradicts the outcome.
   * @example
   * const [intent] = await mirror.intents();
   * if (intent) await mirror.settleIntent(intent.kind, intent.externalId, { id: '884330000001' });
   */
  settleIntent(kind: MirroredKind, externalId: string, outcome: IntentOutcome): Promise<void>;
  /** Returns the stored notifications in the order of `eventTime`: all, those with a problem, or the unhandled ones. */
  events(options?: Paging & { only?: 'problems' | 'unhandled' }): Promise<StoredEvent[]>;
  /**
   * Deletes the handled notifications up to that `eventTime`, and returns their number. If the service repeats a
   * deleted one, it is treated as new.
   */
  forgetEvents(upTo: When): Promise<number>;
  /**
   * Erases a resource and its events, with its work order and its tasks. A late repeat of an erased notification is
   * acknowledged and not stored. A resource that is still open comes back with its next notification or answer.
   * @example
   * const { resources, events } = await mirror.forget('productOrder', order.id);
   */
  forget(kind: MirroredKind, id: string): Promise<Erased>;
  /**
   * Erases each closed resource that has not changed since that time, as `forget` does, and the handled notifications up
   * to that time. Open resources stay, and so do unhandled events and their resources.
   */
  prune(upTo: When): Promise<Erased>;
}

const internalsByMirror = hiddenProperty<MirrorInternals>('mirror');

export function mirrorInternalsOf(mirror: Mirror<ProfileName>): MirrorInternals {
  const internals = internalsByMirror.get(mirror);
  if (!internals) throw new TypeError('Expected a mirror, as createMirror returns it.');
  return internals;
}

const paging = { offset: integer(0, 2 ** 31 - 1), limit: integer(0, 2 ** 31 - 1) };
const listOptions = struct({}, { ...paging, status: text(200), externalId: text(200) });
const eventOptions = struct({}, { ...paging, only: oneOf('problems', 'unhandled') });

/**
 * Creates a mirror. Pass it to `createListener` and `createClient`, which write to it.
 * @example
 * const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
 * const pending = await mirror.list('productOrder', { status: 'pending' });
 */
export function createMirror<Name extends ProfileName = 'opl'>(options: MirrorOptions<Name>): Mirror<Name> {
  if (typeof options?.store?.transact !== 'function')
    throw new TypeError('createMirror needs a store, such as createMemoryStore() from mwdk/memory.');
  const { store, operator } = options;
  if (typeof operator !== 'string' || operator === '')
    throw new TypeError('createMirror needs an operator: your UKE id, as text.');
  const profile = profileNamed(options.profile);
  const namespace = profile === profileNamed() ? operator : `${profile.name}/${operator}`;
  const policy = resolvePolicy(policyUnder(profile, options.policy));
  const context: MirrorContext = { operator, profile, namespace, policy, calendar: createCalendar(policy.calendar) };
  const internals = createInternals(store, context, options.inspect);

  const mirror: Mirror<Name> = {
    operator,
    async get<Kind extends MirroredKind>(name: Kind, id: string) {
      const kind = kindNamed(name, profile);
      const record = await store.read((reader) => loadResource(reader, context, kind, String(id)));
      return record && (bodyOf(kind, record.versions) as MirroredBodies<Name>[Kind]);
    },
    async list<Kind extends MirroredKind>(name: Kind, filter = {}) {
      const kind = kindNamed(name, profile);
      const { status, externalId, ...page } = decodeSettings(listOptions, filter, 'options');
      if (externalId !== undefined) await ensureIndexed(store, context, kind);
      const records = await store.read((reader) => findResources(reader, context, kind, { status, externalId }, page));
      return records.map(({ versions }) => bodyOf(kind, versions) as MirroredBodies<Name>[Kind]);
    },
    async awaiting() {
      const decisions: Decision[] = [];
      for (const kind of mirroredKinds(profile)) {
        for (const { id, versions } of await store.read((reader) => findAwaiting(reader, context, kind))) {
          const decision = decisionOn(kind, id, bodyOf(kind, versions), versions, context);
          if (decision) decisions.push(decision);
        }
      }
      // A decision with an unknown deadline comes first, because it may be the most urgent.
      const due = ({ deadline }: Decision) => (deadline ? toInstant(deadline.at) : 0);
      return decisions.sort((a, b) => due(a) - due(b));
    },
    intents: async () => (await internals.intents.unsettled()).intents.map(toIntent),
    settleIntent: (kind, externalId, outcome) => internals.intents.decide({ kind, externalId }, outcome),
    async events(filter = {}) {
      const { only, ...page } = decodeSettings(eventOptions, filter, 'options');
      const records = await store.read((reader) => findEvents(reader, context, only ?? 'all', page));
      return records.map(toStoredEvent);
    },
    forgetEvents: async (upTo) => (await forgetEvents(store, context, toInstant(upTo))).events,
    async forget(name, id) {
      const kind = kindNamed(name, profile);
      const key = asId(id);
      if (key === undefined) throw new TypeError(`forget needs the id of a ${name}, as text of 1 to 200 characters.`);
      return forgetResource(store, context, kind, key);
    },
    prune: async (upTo) => prune(store, context, toInstant(upTo)),
  };
  internalsByMirror.set(mirror, internals);
  return mirror;
}
