import type { Instant } from '../../base/calendar/time.ts';
import {
  statusOf,
  type EventOf,
  type Lifecycle,
  type Move,
  type StateOf,
  type MoveMeta,
} from '../../base/lifecycle/lifecycle.ts';
import { lifecycleNamed, type Resource, type ResourceKind, type Timer } from '../../base/lifecycle/resource.ts';
import type { StoreTransaction } from '../../base/ports.ts';
import { refusal } from '../../base/wire/error.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { productIdsOf } from '../../registry/world/world.ts';
import type { SimulatorConfig } from './config.ts';
import { nextId } from './ids.ts';
import { Records } from './records.ts';
import type { RaisedWarning } from './warnings.ts';

/** New contents for a resource. */
export interface Revision<Body, Data> {
  body?: Body;
  data?: Data;
}

/** A resource's creation (no `before`), move (`move`) or other change. */
export interface Change<Body = unknown, Data = unknown, L extends Lifecycle = Lifecycle> {
  kind: ResourceKind<Body, Data, L>;
  before?: Resource<Body, Data, L>;
  after: Resource<Body, Data, L>;
  move?: Move<StateOf<L>, EventOf<L>>;
}

export interface Notice extends Pick<MoveMeta, 'notifies' | 'informs'> {
  /** What an `…InformationRequiredNotification` asks for. */
  request?: { fieldPath: string; resourcePath: string };
  /** The body before the move. */
  before?: unknown;
  /** The event of the move. */
  event?: string;
}

/** Stores the notifications of a change, in the change's transaction. */
export type Enqueue = (work: Work, kind: ResourceKind, resource: Resource, notice: Notice) => Promise<void>;

/** A guard that needs more facts than the resource holds, so the simulator implements it. */
export interface ServiceGuard {
  kind: ResourceKind;
  name: string;
  /** Returns why the move is not possible, or undefined if it is. */
  check(work: Work, resource: Resource): Promise<string | undefined>;
}

const ownGuard = (kind: ResourceKind, { guard }: Move) => (guard === undefined ? undefined : kind.guards?.[guard]);

/** One use case in one transaction, at one instant. Every change of a resource goes through it. */
export class Work extends Records {
  /** What has changed so far, in order. */
  readonly changes: Change[] = [];
  /** The engine stores these if the use case succeeds. */
  readonly warnings: RaisedWarning[] = [];

  constructor(
    transaction: StoreTransaction,
    readonly config: SimulatorConfig,
    readonly now: Instant,
    private readonly enqueue: Enqueue,
    private readonly guards: readonly ServiceGuard[] = [],
  ) {
    super(transaction);
  }

  /** Returns a new id of a kind, which is a resource's name, `attachment` or `event`. */
  nextId(kind: string): Promise<string> {
    return nextId(this.transaction, this.config.ids, kind);
  }

  /** Returns a new resource's `id` and `href`. An id that one of the world's products has is skipped. */
  async identify(kind: ResourceKind): Promise<{ id: string; href: string }> {
    const id = await this.nextId(kind.name);
    if (kind.name === 'product' && productIdsOf(this.config.world).has(id)) return this.identify(kind);
    return { id, href: this.href(kind, id) };
  }

  href(kind: ResourceKind, id: string): string {
    const { path } = this.config.kinds.find(({ name }) => name === kind.name) ?? kind;
    return `${this.config.baseUrl}${path}/${encodeURIComponent(id)}`;
  }

  /** Stores a resource in its lifecycle's first state. `notifies` go to its owner. */
  async create<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    {
      id,
      owner,
      body,
      data,
      notifies,
    }: { id: string; owner: string; body: Body; data: Data; notifies?: readonly string[] },
  ): Promise<Resource<Body, Data, L>> {
    const { name: lifecycle, initial: state } = kind.lifecycleOf?.(body) ?? kind.lifecycles[0];
    const times = { enteredAt: this.now, updatedAt: this.now };
    const shown = this.withState(kind, body, state);
    const created = await this.commit({
      kind,
      after: { id, owner, lifecycle, state, ...times, body: shown, data, history: [] },
    });
    if (notifies) await this.notify(kind, created, { notifies });
    return created;
  }

  /** Returns the move that an event would make now, if the machine and the kind's own guards allow it. */
  moveFor<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    resource: Resource,
    event: EventOf<L>,
  ): Move<StateOf<L>, EventOf<L>> | undefined {
    const move = lifecycleNamed(kind, resource.lifecycle).step(resource.state, event);
    return move && ownGuard(kind, move)?.holds(resource) !== false ? move : undefined;
  }

  /** Returns the moves that the resource may make now: the transitions of its state whose guards hold. */
  async allowedMoves(kind: ResourceKind, resource: Resource): Promise<Move[]> {
    const allowed = [];
    for (const move of lifecycleNamed(kind, resource.lifecycle).moves(resource.state))
      if (!(await this.guardFailure(kind, resource, move))) allowed.push(move);
    return allowed;
  }

  /** Returns a message that names the move's guard and says why it fails, or undefined if nothing stops the move. */
  async guardFailure(kind: ResourceKind, resource: Resource, move: Move): Promise<string | undefined> {
    if (move.guard === undefined) return undefined;
    const own = ownGuard(kind, move);
    const provided = this.guards.find((guard) => guard.kind.name === kind.name && guard.name === move.guard);
    if (!own && !provided) throw new Error(`Nothing implements the guard ${move.guard} of ${resource.lifecycle}.`);
    const raised = this.warnings.length;
    const reason = own?.holds(resource) === false ? own.otherwise : await provided?.check(this, resource);
    // A guard may run the rules on a request that nobody sent, so its warnings do not count.
    this.warnings.length = raised;
    return reason && `The guard ${move.guard} does not allow "${move.event}". ${reason}`;
  }

  /**
   * Steps the resource's machine, stores the result and queues the move's notifications.
   * @throws Refusal if the machine or a guard forbids the event.
   */
  async step<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    before: Resource<Body, Data, NoInfer<L>>,
    event: EventOf<L>,
    { body = before.body, data = before.data, request }: Revision<Body, Data> & Pick<Notice, 'request'> = {},
  ): Promise<Resource<Body, Data, L>> {
    const move = lifecycleNamed(kind, before.lifecycle).step(before.state, event);
    if (!move)
      throw refusal('FunctionalError', `The ${kind.name} is ${before.state}, which does not allow "${event}".`);
    const failure = await this.guardFailure(kind, before, move);
    if (failure) throw refusal('FunctionalError', failure);
    const step = { at: this.now, event, by: move.by, from: move.from, to: move.to };
    const shown = this.withState(kind, body, move.to);
    const after = await this.commit({
      kind,
      before,
      move,
      after: {
        ...before,
        state: move.to,
        enteredAt: move.to === move.from ? before.enteredAt : this.now,
        updatedAt: this.now,
        body: kind.afterMove?.(shown, step) ?? shown,
        data,
        history: [...before.history.slice(1 - LIMITS.historySteps), step],
      },
    });
    await this.notify(kind, after, { ...move, request, before: before.body });
    return after;
  }

  /** Stores a change that is not a move of the lifecycle, and notifies nobody. */
  revise<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    before: Resource<Body, Data, L>,
    revision: Revision<Body, Data>,
  ) {
    return this.commit({ kind, before, after: { ...before, ...revision, updatedAt: this.now } });
  }

  notify(kind: ResourceKind, resource: Resource, notice: Notice): Promise<void> {
    return this.enqueue(this, kind, resource, notice);
  }

  private withState<Body>(kind: ResourceKind<Body>, body: Body, state: string): Body {
    return kind.withState?.(body, state, this.now) ?? { ...body, [kind.statusField]: statusOf(state) };
  }

  private async commit<Body, Data, L extends Lifecycle>(
    change: Change<Body, Data, L>,
  ): Promise<Resource<Body, Data, L>> {
    const after = { ...change.after, timer: this.nextTimer(change.kind, change.after) };
    await this.put(change.kind, after, change.before?.timer !== undefined);
    this.changes.push({ ...change, after });
    return after;
  }

  private nextTimer(kind: ResourceKind, resource: Resource): Timer | undefined {
    let next: Timer | undefined;
    for (const timer of kind.timers?.(resource, this.config) ?? []) {
      const by = this.moveFor(kind, resource, timer.event)?.by;
      const runs = by === 'deadline' || (by === 'provider' && !this.config.manual);
      if (runs && (!next || timer.at < next.at)) next = timer;
    }
    return next && { event: next.event, at: Math.max(next.at, this.now) };
  }
}
