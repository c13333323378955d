// An intent is the record of a write that must be made only once. The client stores it before it sends the request.
import { formatInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store, StoreReader, StoreTransaction } from '../base/ports.ts';
import { isObject, quote, type JsonObject } from '../base/wire/json.ts';
import type { MirroredKind } from '../registry/events.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { isObserver } from './decisions.ts';
import { asId } from './images.ts';
import { kindNamed } from './kinds.ts';
import { ensureIndexed } from './reindex.ts';
import { findResources, loadResource } from './resources.ts';
import { isErasedIntent, saveIntentTombstone } from './tombstones.ts';
import { bodyOf, type ResourceRecord } from './versions.ts';

/** A write with `once` whose resource the mirror has not seen. */
export interface Intent {
  kind: MirroredKind;
  externalId: string;
  /** When the intent was stored, just before the request was to be sent. */
  sentAt: string;
  /** The resource's id, if an answer or a person has named it. */
  id?: string;
}

/** What a person has found out: the id of the resource that the write created, or that it created none. */
export type IntentOutcome = { id: string } | 'notCarriedOut';

/** An intent as it is stored, so its names stay. It holds nothing of the request but the `externalId` and a short hash. */
export interface IntentRecord {
  kind: string;
  externalId: string;
  /** A random token of the call that stored it. */
  attempt: string;
  /** Tells two requests apart. It is too short to reveal anything in them. */
  digest: string;
  sentAt: Instant;
  /** When that call stops waiting for its answer. */
  answerBy: Instant;
  /** That call has ended without learning the outcome. */
  unanswered?: boolean;
  /** The resource that the write created. */
  id?: string;
  /** The mirror holds that resource. */
  settled?: boolean;
}

export type IntentKey = Pick<IntentRecord, 'kind' | 'externalId'>;

/** What the mirror knows about an externalId. `id` comes without an intent if the resource was created without `once`. */
export interface IntentLookup {
  intent?: IntentRecord;
  id?: string;
  /** The mirror's copy of the resource. */
  body?: JsonObject;
  /** It created a resource that has been erased. */
  erased?: boolean;
}

/** The index keys. They are stored, so their values stay. */
const INDEX = { all: 'all', unsettled: 'unsettled', resource: (kind: string, id: string) => `resource:${kind}:${id}` };

const intentsOf = (context: MirrorContext) => collectionOf(context, 'intent');
const storeIdOf = ({ kind, externalId }: IntentKey) => `${kind}:${externalId}`;

const loadIntent = (reader: StoreReader, context: MirrorContext, key: IntentKey) =>
  reader.get(intentsOf(context), storeIdOf(key)) as Promise<IntentRecord | undefined>;

async function lockIntent(transaction: StoreTransaction, context: MirrorContext, key: IntentKey) {
  await transaction.lock(`${intentsOf(context)}#${storeIdOf(key)}`);
  return loadIntent(transaction, context, key);
}

function saveIntent(transaction: StoreTransaction, context: MirrorContext, intent: IntentRecord): Promise<void> {
  const keys = [
    INDEX.all,
    ...(intent.settled ? [] : [INDEX.unsettled]),
    ...(intent.id === undefined ? [] : [INDEX.resource(intent.kind, intent.id)]),
  ];
  return transaction.put(intentsOf(context), storeIdOf(intent), intent, { keys, rank: intent.sentAt });
}

/** Deletes the intents that created a resource, settled or not yet, in the transaction that erases it. */
export async function deleteIntentsOf(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  { id, versions }: ResourceRecord,
): Promise<void> {
  const body = bodyOf(kind, versions);
  // Another operator's externalId may be equal to one of ours.
  const externalId = isObserver(kind, body, context) ? undefined : asId(body.externalId);
  const naming = (await transaction.find(intentsOf(context), INDEX.resource(kind.name, id))) as IntentRecord[];
  for (const key of [...naming, ...(externalId === undefined ? [] : [{ kind: kind.name, externalId }])]) {
    // The plain read comes first, so that no lock is taken for a resource that has no intent.
    const intent = (await loadIntent(transaction, context, key)) && (await lockIntent(transaction, context, key));
    if (!intent || (intent.id ?? id) !== id) continue;
    await transaction.delete(intentsOf(context), storeIdOf(intent));
    await saveIntentTombstone(transaction, context, intent);
  }
}

async function lookUp(
  reader: StoreReader,
  context: MirrorContext,
  key: IntentKey,
  intent: IntentRecord | undefined,
): Promise<IntentLookup> {
  const kind = kindNamed(key.kind, context.profile);
  const named = intent?.id === undefined ? undefined : await loadResource(reader, context, kind, intent.id);
  if (named) return { intent, id: named.id, body: bodyOf(kind, named.versions) };
  const found = (await findResources(reader, context, kind, { externalId: key.externalId }, {}))
    .map(({ id, versions }) => ({ id, body: bodyOf(kind, versions) }))
    .find(({ body }) => !isObserver(kind, body, context));
  return { intent, id: intent?.id, ...found };
}

/** The intents of one mirror. A `signal` aborts when the caller stops waiting. */
export interface Intents {
  /** Looks an externalId up, and settles its intent if the mirror has the resource. */
  find(key: IntentKey, signal?: AbortSignal): Promise<IntentLookup>;
  /** Stores an intent. Returns false, and stores nothing, if its externalId has one already, or had one that is erased. */
  begin(intent: IntentRecord): Promise<boolean>;
  /** Records the id that the service answered with. */
  complete(key: IntentKey, id: string): Promise<void>;
  /** Records that the call has ended without an answer, so that other calls stop waiting for it. */
  markUnanswered(intent: IntentRecord): Promise<void>;
  /** Deletes an intent whose write was surely not carried out. A later intent with the same externalId stays. */
  withdraw(intent: IntentRecord): Promise<void>;
  /** Settles what the mirror can, and returns the other intents, the oldest first. */
  unsettled(signal?: AbortSignal): Promise<{ settled: number; intents: IntentRecord[] }>;
  /** Records a person's decision. */
  decide(key: IntentKey, outcome: IntentOutcome): Promise<void>;
}

export const toIntent = ({ kind, externalId, sentAt, id }: IntentRecord): Intent => ({
  kind: kind as MirroredKind,
  externalId,
  sentAt: formatInstant(sentAt),
  ...(id !== undefined && { id }),
});

export function createIntents(store: Store, context: MirrorContext): Intents {
  const kindOf = ({ kind }: IntentKey) => kindNamed(kind, context.profile);

  const locked = <T>(key: IntentKey, work: (transaction: StoreTransaction, stored?: IntentRecord) => Promise<T>) =>
    store.transact(async (transaction) => work(transaction, await lockIntent(transaction, context, key)));

  const isOpenAttempt = (stored: IntentRecord | undefined, { attempt }: IntentRecord): stored is IntentRecord =>
    stored?.attempt === attempt && stored.id === undefined;

  const complete = (key: IntentKey, id: string) =>
    locked(key, async (transaction, stored) => {
      if (!stored || stored.settled) return;
      const settled = (await loadResource(transaction, context, kindOf(key), id)) !== undefined;
      await saveIntent(transaction, context, { ...stored, id, settled });
    });

  async function find(key: IntentKey, signal?: AbortSignal): Promise<IntentLookup> {
    await ensureIndexed(store, context, kindOf(key), signal);
    const found = await store.read(async (reader): Promise<IntentLookup> => {
      const first = await lookUp(reader, context, key, await loadIntent(reader, context, key));
      if (!first.intent && !first.body) return { erased: await isErasedIntent(reader, context, key) };
      // Another call may have stored its intent, and then its resource, between the two reads.
      return first.body && !first.intent ? { ...first, intent: await loadIntent(reader, context, key) } : first;
    });
    if (found.intent && !found.intent.settled && found.body && found.id !== undefined) await complete(key, found.id);
    return found;
  }

  return {
    find,
    complete,
    begin: (intent) =>
      locked(intent, async (transaction, stored) => {
        if (stored || (await isErasedIntent(transaction, context, intent))) return false;
        await saveIntent(transaction, context, intent);
        return true;
      }),
    markUnanswered: (intent) =>
      locked(intent, async (transaction, stored) => {
        if (isOpenAttempt(stored, intent)) await saveIntent(transaction, context, { ...stored, unanswered: true });
      }),
    withdraw: (intent) =>
      locked(intent, async (transaction, stored) => {
        if (isOpenAttempt(stored, intent)) await transaction.delete(intentsOf(context), storeIdOf(intent));
      }),

    async unsettled(signal) {
      const stored = (await store.read((reader) => reader.find(intentsOf(context), INDEX.unsettled))) as IntentRecord[];
      const result = { settled: 0, intents: [] as IntentRecord[] };
      for (const key of stored) {
        const { intent, body } = await find(key, signal);
        if (intent && body) result.settled++;
        else if (intent) result.intents.push(intent);
      }
      return result;
    },

    async decide(key, outcome) {
      const id = isObject(outcome) ? asId(outcome.id) : undefined;
      if (id === undefined && outcome !== 'notCarriedOut')
        throw new TypeError(`The outcome must be { id } or "notCarriedOut".`);
      const kind = kindOf(key);
      const subject = `${kind.name} with the externalId ${quote(key.externalId)}`;
      await ensureIndexed(store, context, kind);
      await locked(key, async (transaction, stored) => {
        if (!stored) throw new RangeError(`There is no intent for the ${subject}.`);
        const known = await lookUp(transaction, context, key, stored);
        if (known.body && known.id !== id) throw new RangeError(`The ${subject} exists, and its id is ${known.id}.`);
        if (id === undefined) return transaction.delete(intentsOf(context), storeIdOf(key));
        const named = known.body ? undefined : await loadResource(transaction, context, kind, id);
        if (named && bodyOf(kind, named.versions).externalId !== undefined)
          throw new RangeError(`The ${kind.name} ${id} has another externalId than ${quote(key.externalId)}.`);
        await saveIntent(transaction, context, { ...stored, id, settled: Boolean(known.body ?? named) });
      });
    },
  };
}
