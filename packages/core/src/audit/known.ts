// The bodies that the service has shown, as facts for the rules. Only the most recent ones are kept.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FactSource } from '../base/rulebook/facts.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { isFinal } from '../mirror/states.ts';
import { CLOCK_SLACK, type Period } from './exchange.ts';

/** How many characters of JSON one generation holds. Two are kept. */
const GENERATION_SIZE = 16_000_000;

export interface KnownBody {
  /** A whole resource, which its codec accepts. */
  body: JsonObject;
  /** The length of its JSON. */
  size: number;
  /** The service's time by which it was true. */
  trueBy: Instant | undefined;
  /** Present if the body is exactly the version that this ETag names. */
  etag?: string;
  /** Present if it came in an answer. `endedAt` is by the recorder's clock. */
  answer?: { sender: string | undefined; endedAt: Instant | undefined };
}

/** The call for which facts are wanted. `startedAt` is by the recorder's clock. */
interface CallContext {
  sender: string | undefined;
  startedAt: Instant;
  handled: Period | undefined;
}

/** A qualification and a search stay as they were answered: only time changes them. */
const isFixed = ({ lifecycles }: ResourceKind) =>
  lifecycles.every(({ states, moves }) => states.every((state) => moves(state).every(({ by }) => by === 'deadline')));

const isEarlier = ({ trueBy, answer }: KnownBody, { startedAt, handled }: CallContext) =>
  (trueBy !== undefined && handled !== undefined && trueBy + CLOCK_SLACK < handled.earliest) ||
  (answer?.endedAt !== undefined && answer.endedAt <= startedAt && (trueBy ?? 0) <= (handled?.latest ?? Infinity));

export class KnownBodies {
  private recent = new Map<string, KnownBody>();
  private older = new Map<string, KnownBody>();
  private size = 0;

  constructor(private readonly kinds: readonly ResourceKind[]) {}

  private get(key: string): KnownBody | undefined {
    return this.recent.get(key) ?? this.older.get(key);
  }

  private set(key: string, known: KnownBody): void {
    this.size += known.size - (this.recent.get(key)?.size ?? 0);
    this.recent.set(key, known);
    if (this.size > GENERATION_SIZE) [this.older, this.recent, this.size] = [this.recent, new Map(), 0];
  }

  remember(kind: ResourceKind, id: string, known: KnownBody): void {
    const key = `${kind.name} ${id}`;
    if (known.etag !== undefined) this.set(`tagged ${key}`, known);
    // A notification may come late.
    if ((this.get(key)?.trueBy ?? 0) <= (known.trueBy ?? Infinity)) this.set(key, known);
  }

  /** Returns the version that an If-Match header names, if it was the last one to come with an ETag. */
  version(kind: ResourceKind, id: string, etag: string | undefined): JsonObject | undefined {
    const known = this.get(`tagged ${kind.name} ${id}`);
    return etag !== undefined && known?.etag === etag ? known.body : undefined;
  }

  /**
   * Returns the facts for a call. `certain` ones are resources that can no longer have changed; the others may be stale.
   * A search by key is never answered, because a recording cannot show that a list is complete.
   */
  factsFor(call: CallContext, certain: boolean): FactSource {
    return (lookup) => {
      const kind = 'id' in lookup && this.kinds.find(({ table }) => table === lookup.table);
      const known = kind && this.get(`${kind.name} ${lookup.id}`);
      // Another operator sees less of a resource.
      if (!known || (known.answer && known.answer.sender !== call.sender)) return undefined;
      return !certain || isFixed(kind) || (isFinal(kind, known.body) && isEarlier(known, call))
        ? [known.body]
        : undefined;
    };
  }
}
