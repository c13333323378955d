import type { Policy } from '../../registry/policy.ts';
import type { Calendar } from '../calendar/calendar.ts';
import type { Instant } from '../calendar/time.ts';
import type { Table } from '../rulebook/table.ts';
import type { Cause, Lifecycle } from './lifecycle.ts';

/** An event that arrives by the clock. */
export interface Timer {
  event: string;
  at: Instant;
}

export interface HistoryStep {
  at: Instant;
  event: string;
  by: Cause;
  from: string;
  to: string;
}

/** What the provider stores of a resource. */
export interface Resource<Body = unknown, Data = unknown> {
  id: string;
  /** The operator whose resource it is. */
  owner: string;
  lifecycle: string;
  state: string;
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

/** One type of resource: where it lives on the wire, which machines it follows, and who sees it. */
export interface ResourceKind<Body = unknown, Data = unknown> {
  /** As in the path and in the control API. */
  name: string;
  /** The collection's path, from the server's root. */
  path: string;
  /** The resource's key inside a notification's `event`. */
  eventKey: string;
  /** The body's field that shows the state. */
  statusField: string;
  /** Puts a state into the body, where the status field holds more than the state's name. */
  withState?(body: Body, state: string, at: Instant): Body;
  /** What its owner's notifications carry, if not the whole body. */
  noticeOf?(body: Body): unknown;
  /** The notifications that carry only what identifies the resource and the fields that the move changed. */
  partialIn?: readonly string[];
  /** The fields that such a notification carries even if they did not change. */
  alsoIn?(eventType: string): readonly string[];
  /** How rules look it up. Its keys are the store's index too. */
  table: Table<Body>;
  /** The table's row, where rules need more than the body shows. */
  factOf?(resource: Resource<Body, Data>): Body;
  lifecycles: readonly [Lifecycle, ...Lifecycle[]];
  /** Picks among several lifecycles. */
  lifecycleOf?(body: Body): Lifecycle;
  /** Reads the machine's state from a body, where the status field alone does not give it. */
  stateOf?(body: Body): string;
  /** Updates the fields that follow from any move. The status field is already set. */
  afterMove?(body: Body, step: HistoryStep): Body;
  /** Events due by the clock. The earliest that the machine allows is kept; in manual mode only deadlines are. */
  timers?(resource: Resource<Body, Data>, rules: { policy: Policy; calendar: Calendar }): readonly Timer[];
  /** Operators, other than the owner, who get a move's `informs`. */
  others?(resource: Resource<Body, Data>): readonly string[];
  /** What an operator who is not the owner sees. By default, nothing. */
  viewForOthers?(resource: Resource<Body, Data>, operator: string): Body | undefined;
  /** Where an operator's mirror needs more than an `id` and RFC 7386. */
  mirror?: {
    idField?: string;
    /** Lists whose entries merge by their ids. */
    mergedById?: readonly string[];
    /** Objects that always come whole. */
    replaced?: readonly string[];
    /** What its deadlines depend on, as far as the questions asked in the present state show it. */
    dataFrom?(questions: readonly { fieldPath: string; at: Instant }[]): Partial<Data>;
  };
  /** The request that makes each operator's event, for HAL links. Without a path it goes to the resource itself. */
  links?: Readonly<Record<string, { method: string; path?: string; pathOf?(body: Body): string }>>;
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
    .flatMap(({ states, moves, announcedBy }) => [
      ...announcedBy,
      ...states.flatMap(moves).flatMap(({ notifies = [], informs = [] }) => [...notifies, ...informs]),
    ]);
