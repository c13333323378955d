import type { Policy } from '../../registry/policy.ts';
import type { Calendar } from '../calendar/calendar.ts';
import type { Instant } from '../calendar/time.ts';
import type { Table } from '../rulebook/table.ts';
import type { JsonObject } from '../wire/json.ts';
import type { Cause, EventOf, GuardOf, Lifecycle, NotificationOf, StateOf } from './lifecycle.ts';

/** An event that arrives by the clock. */
export interface Timer<Event extends string = string> {
  event: Event;
  at: Instant;
}

export interface HistoryStep<State extends string = string, Event extends string = string> {
  at: Instant;
  event: Event;
  by: Cause;
  from: State;
  to: State;
}

/** What the provider stores of a resource. */
export interface Resource<Body = unknown, Data = unknown, L extends Lifecycle = Lifecycle> {
  id: string;
  /** The operator whose resource it is. */
  owner: string;
  lifecycle: string;
  state: StateOf<L>;
  /** When it came into its state. */
  enteredAt: Instant;
  updatedAt: Instant;
  /** As the API shows it. */
  body: Body;
  /** What the provider knows and the API does not show. */
  data: Data;
  /** The next event due by the clock. */
  timer?: Timer;
  history: readonly HistoryStep[];
}

/** A precondition of a move that the stored resource alone decides. */
export interface Guard<Subject = Resource> {
  holds(resource: Subject): boolean;
  /** The sentence that explains a refusal. */
  otherwise: string;
}

/** One type of resource: where it lives on the wire, which machines it follows, and who sees it. */
export interface ResourceKind<
  Body = unknown,
  Data = unknown,
  L extends Lifecycle = Lifecycle,
  Name extends string = string,
> {
  /** As in the path and in the control API. */
  name: Name;
  /** The collection's path, from the server's root. */
  path: string;
  /** The resource's key inside a notification's `event`. */
  eventKey: string;
  /** The body's field that shows the state. */
  statusField: string;
  /** Puts a state into the body, where the status field holds more than the state's name. */
  withState?(body: Body, state: StateOf<L>, at: Instant): Body;
  /** What its owner's notifications carry, if not the whole body. */
  noticeOf?(body: Body): unknown;
  /** The notifications that carry only what identifies the resource and the fields that the move changed. */
  partialIn?: readonly NotificationOf<L>[];
  /** The fields that such a notification carries even if they did not change. */
  alsoIn?(eventType: NotificationOf<L>): readonly string[];
  /** The events after which even a strict simulator sends the whole resource in a notification of changed attributes. */
  wholeAfter?: readonly EventOf<L>[];
  /** The table in which rules look it up. The store indexes it by the same keys. */
  table: Table<Body>;
  /** The table's row, where rules need more than the body shows. */
  factOf?(resource: Resource<Body, Data, L>): Body;
  lifecycles: readonly [L, ...L[]];
  /** Picks among several lifecycles. */
  lifecycleOf?(body: Body): L;
  /** Returns the field that `lifecycleOf` needs, if a partial or invalid body lacks it. */
  missingForLifecycle?(body: Body): string | undefined;
  /** Reads the machine's state from a body, where the status field alone does not show it. */
  stateOf?(body: Body, now?: Instant): StateOf<L> | undefined;
  /** The guards that its charts name, except those that need other resources: see `Service.guards`. */
  guards?: { readonly [Name in GuardOf<L>]?: Guard<Resource<Body, Data, L>> };
  /** Updates the fields that follow from any move. The status field is already set. */
  afterMove?(body: Body, step: HistoryStep<StateOf<L>, EventOf<L>>): Body;
  /** Events due by the clock. The earliest that the machine and its guards allow is kept. Manual mode keeps only deadlines. */
  timers?(
    resource: Resource<Body, Data, L>,
    rules: { policy: Policy; calendar: Calendar },
  ): readonly Timer<EventOf<L>>[];
  /** Operators, other than the owner, who get a move's `informs`. */
  others?(resource: Resource<Body, Data, L>): readonly string[];
  /** What an operator who is not the owner sees. By default, nothing. */
  viewForOthers?(resource: Resource<Body, Data, L>, operator: string): Body | undefined;
  /** Settings for an operator's mirror, which by default finds a resource by `id` and merges by RFC 7386. */
  mirror?: {
    idField?: string;
    /** Lists whose entries merge by their ids. */
    mergedById?: readonly string[];
    /** Objects that always come whole. */
    replaced?: readonly string[];
    /** The kinds with which it is erased. `field` refers to its parent. Without one, the two share an `externalId`. */
    partOf?: { kinds: readonly string[]; field?: string };
    /** Returns when a resource comes to rest in a state that is not final, or undefined if it is still in progress. */
    closesAt?(body: JsonObject): Instant | undefined;
    /** Tells whether the operator only sees the resource, and makes no decision on it. The body may be malformed. */
    isObserver?(body: JsonObject, operator: string): boolean;
    /** Rebuilds the data that `timers` needs from the InformationRequired notifications of the present state. */
    dataFrom?(questions: readonly { fieldPath: string; at: Instant }[]): Partial<NonNullable<Data>>;
  };
  /** The request that makes each operator's event, for HAL links. Without a path it goes to the resource itself. */
  links?: { readonly [Event in EventOf<L>]?: { method: string; path?: string; pathOf?(body: Body): string } };
}

export function lifecycleNamed(kind: ResourceKind, name: string): Lifecycle {
  const lifecycle = kind.lifecycles.find((candidate) => candidate.name === name);
  if (!lifecycle) throw new Error(`A stored ${kind.name} follows the lifecycle "${name}", which this version lacks.`);
  return lifecycle;
}

/** Every type of notification that the kinds' machines send, to anybody. A type may come more than once. */
export const notificationsOf = (kinds: readonly ResourceKind[]): string[] =>
  kinds
    .flatMap(({ lifecycles }) => lifecycles)
    .flatMap(({ announcedBy, notifications }) => [...announcedBy, ...notifications]);
