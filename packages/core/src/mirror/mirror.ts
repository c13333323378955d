import { createCalendar } from '../base/calendar/calendar.ts';
import { toInstant, type When } from '../base/calendar/time.ts';
import type { Inspector } from '../base/lifecycle/inspection.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import type { Store } from '../base/ports.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import { policyUnder } from '../registry/profile/profile.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import { decodeSettings } from '../base/wire/decode.ts';
import { integer, oneOf, struct, text } from '../base/wire/shape.ts';
import { decisionOn, type Decision } from './decisions.ts';
import { EVENT_TYPES, type MirroredBodies, type MirroredKind } from './event-types.ts';
import { FLAWED, inboxOf, UNHANDLED, type InboxRecord, type StoredEvent } from './inbox.ts';
import { createIntake, type Intake } from './intake.ts';
import { findKind, kindNamed } from './kinds.ts';
import type { Reflection } from './reflection.ts';
import { ALL, AWAITING, collectionOf, loadReflection, withStatus } from './shelf.ts';
import { bodyOf } from './versions.ts';

export interface MirrorOptions<Name extends ProfileName = 'opl'> {
  store: Store;
  /** Your UKE id. */
  operator: string;
  /** Whose service it mirrors. Default `opl`. Mirrors of several profiles can share a store. */
  profile?: Name;
  /** The time limits behind `awaiting`. */
  policy?: PolicyOptions;
  /** An @statelyai/inspect inspector, in which each resource then shows as an actor. */
  inspect?: Inspector;
}

interface Paging {
  offset?: number;
  limit?: number;
}

/** The operator's own copy of its resources. A listener and a client write it. */
export interface Mirror<Name extends ProfileName = 'opl'> {
  readonly operator: string;
  /** A work order goes by its `externalId`. Until a whole image has come, fields are missing. */
  get<Kind extends MirroredKind>(kind: Kind, id: string): Promise<MirroredBodies<Name>[Kind] | undefined>;
  /** In the order of first sight. `status` is the wire's. */
  list<Kind extends MirroredKind>(
    kind: Kind,
    options?: Paging & { status?: string },
  ): Promise<MirroredBodies<Name>[Kind][]>;
  /** What waits for the operator's word, the most urgent first. */
  awaiting(): Promise<Decision[]>;
  /** The stored notifications by `eventTime`: all, or only those with a problem, or only those not yet handled. */
  events(options?: Paging & { only?: 'problems' | 'unhandled' }): Promise<StoredEvent[]>;
  /** Deletes the handled notifications up to that `eventTime`, and says how many. A repeat of one is then taken as new. */
  forgetEvents(upTo: When): Promise<number>;
}

const intakes = new WeakMap<object, Intake>();

export function intakeOf(mirror: Mirror<ProfileName>): Intake {
  const intake = intakes.get(mirror);
  if (!intake) throw new TypeError('Expected a mirror, as createMirror gives it.');
  return intake;
}

const paging = { offset: integer(0, 2 ** 31 - 1), limit: integer(0, 2 ** 31 - 1) };
const listOptions = struct({}, { ...paging, status: text(200) });
const eventOptions = struct({}, { ...paging, only: oneOf('problems', 'unhandled') });
const FORGET_BATCH = 500;

export function createMirror<Name extends ProfileName = 'opl'>(options: MirrorOptions<Name>): Mirror<Name> {
  if (typeof options?.store?.transact !== 'function')
    throw new TypeError('createMirror needs a store, such as createMemoryStore() from mwdk/memory.');
  const { store, operator } = options;
  if (typeof operator !== 'string' || operator === '')
    throw new TypeError('createMirror needs an operator: your UKE id, as text.');
  const profile = profileNamed(options.profile);
  const space = profile === profileNamed() ? operator : `${profile.name}/${operator}`;
  const policy = resolvePolicy(policyUnder(profile, options.policy));
  const rules = { operator, profile, space, policy, calendar: createCalendar(policy.calendar) };
  const find = <Row>(collection: string, key: string, page?: Paging) =>
    store.read((reader) => reader.find(collection, key, page)) as Promise<Row[]>;

  const mirror: Mirror<Name> = {
    operator,
    async get<Kind extends MirroredKind>(name: Kind, id: string) {
      const kind = kindNamed(name, profile);
      const held = await store.read((reader) => loadReflection(reader, space, kind, String(id)));
      return held && (bodyOf(kind, held.versions) as MirroredBodies<Name>[Kind]);
    },
    async list<Kind extends MirroredKind>(name: Kind, filter = {}) {
      const kind = kindNamed(name, profile);
      const { status, ...page } = decodeSettings(listOptions, filter, 'options');
      const held = await find<Reflection>(
        collectionOf(space, name),
        status === undefined ? ALL : withStatus(status),
        page,
      );
      return held.map(({ versions }) => bodyOf(kind, versions) as MirroredBodies<Name>[Kind]);
    },
    async awaiting() {
      const decisions: Decision[] = [];
      for (const kind of new Set(Object.values(EVENT_TYPES).flatMap(([name]) => findKind(name, profile) ?? []))) {
        for (const { id, versions } of await find<Reflection>(collectionOf(space, kind.name), AWAITING)) {
          const decision = decisionOn(kind, id, bodyOf(kind, versions), versions, rules);
          if (decision) decisions.push(decision);
        }
      }
      // One whose deadline is unknown may be the most urgent of all.
      const due = ({ deadline }: Decision) => (deadline ? toInstant(deadline.at) : 0);
      return decisions.sort((a, b) => due(a) - due(b));
    },
    async events(filter = {}) {
      const { only, ...page } = decodeSettings(eventOptions, filter, 'options');
      const records = await find<InboxRecord>(
        inboxOf(space),
        only ? { problems: FLAWED, unhandled: UNHANDLED }[only] : ALL,
        page,
      );
      return records.map(({ key, at, arrival, busyUntil, ...event }) => event);
    },
    async forgetEvents(upTo) {
      const batch = { maxRank: toInstant(upTo), limit: FORGET_BATCH };
      for (let total = 0; ;) {
        const count = await store.transact(async (transaction) => {
          const old = (await transaction.find(inboxOf(space), 'handled', batch)) as InboxRecord[];
          for (const { key } of old) await transaction.delete(inboxOf(space), key);
          return old.length;
        });
        total += count;
        if (count < FORGET_BATCH) return total;
      }
    },
  };
  intakes.set(mirror, createIntake(store, rules, options.inspect));
  return mirror;
}
