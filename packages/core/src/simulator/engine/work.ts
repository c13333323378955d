import * as E from 'fp-ts/lib/Either.js';
import type { Instant } from '../../base/calendar/time.ts';
import { statusOf, type Move, type MoveMeta } from '../../base/lifecycle/lifecycle.ts';
import { lifecycleNamed, type Resource, type ResourceKind, type Timer } from '../../base/lifecycle/resource.ts';
import type { StoreTransaction } from '../../base/ports.ts';
import { refusal } from '../../base/wire/error.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { Records } from './records.ts';
import type { SimulatorConfig } from './config.ts';

/** New contents for a resource. */
export interface Revision<Body, Data> {
  body?: Body;
  data?: Data;
}

/** A resource's birth (no `before`), move (`move`) or other change. */
export interface Change<Body = unknown, Data = unknown> {
  kind: ResourceKind<Body, Data>;
  before?: Resource<Body, Data>;
  after: Resource<Body, Data>;
  move?: Move;
}

export interface Notice extends Pick<MoveMeta, 'notifies' | 'informs'> {
  /** What an `…InformationRequiredNotification` asks for. */
  request?: { fieldPath: string; resourcePath: string };
  /** The body before the move. */
  before?: unknown;
}

/** Stores the notifications of a change, in the change's transaction. */
export type Enqueue = (work: Work, kind: ResourceKind, resource: Resource, notice: Notice) => Promise<void>;

/** One use case in one transaction, at one instant. Every change of a resource goes through it. */
export class Work extends Records {
  /** What has changed so far, in order. */
  readonly changes: Change[] = [];

  constructor(
    transaction: StoreTransaction,
    readonly config: SimulatorConfig,
    readonly now: Instant,
    private readonly enqueue: Enqueue,
  ) {
    super(transaction);
  }

  /** A new resource's `id` and `href`. */
  async identify(kind: ResourceKind): Promise<{ id: string; href: string }> {
    const id = this.config.ids.format(kind.name, await this.transaction.next(kind.name));
    return { id, href: this.href(kind, id) };
  }

  href(kind: ResourceKind, id: string): string {
    const { path } = this.config.kinds.find(({ name }) => name === kind.name) ?? kind;
    return `${this.config.baseUrl}${path}/${encodeURIComponent(id)}`;
  }

  /** Stores a resource in its lifecycle's first state. `notifies` go to its owner. */
  async create<Body, Data>(
    kind: ResourceKind<Body, Data>,
    {
      id,
      owner,
      body,
      data,
      notifies,
    }: { id: string; owner: string; body: Body; data: Data; notifies?: readonly string[] },
  ): Promise<Resource<Body, Data>> {
    const { name: lifecycle, initial: state } = kind.lifecycleOf?.(body) ?? kind.lifecycles[0];
    const times = { enteredAt: this.now, updatedAt: this.now };
    const shown = this.showing(kind, body, state);
    const created = await this.commit({
      kind,
      after: { id, owner, lifecycle, state, ...times, body: shown, data, history: [] },
    });
    if (notifies) await this.notify(kind, created, { notifies });
    return created;
  }

  /** The move that an event would make now, if the machine allows it. */
  moveFor(kind: ResourceKind, resource: Resource, event: string): Move | undefined {
    return E.toUnion(E.mapLeft(() => undefined)(lifecycleNamed(kind, resource.lifecycle).step(resource.state, event)));
  }

  /**
   * Steps the resource's machine, stores the result and queues the move's notifications.
   * @throws Refusal if the machine forbids the event.
   */
  async step<Body, Data>(
    kind: ResourceKind<Body, Data>,
    before: Resource<Body, Data>,
    event: string,
    { body = before.body, data = before.data, request }: Revision<Body, Data> & Pick<Notice, 'request'> = {},
  ): Promise<Resource<Body, Data>> {
    const move = this.moveFor(kind, before, event);
    if (!move)
      throw refusal('FunctionalError', `The ${kind.name} is ${before.state}, which does not allow "${event}".`);
    const step = { at: this.now, event, by: move.by, from: move.from, to: move.to };
    const shown = this.showing(kind, body, move.to);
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

  /** Stores a change that is no move of the lifecycle, and notifies nobody. */
  revise<Body, Data>(kind: ResourceKind<Body, Data>, before: Resource<Body, Data>, revision: Revision<Body, Data>) {
    return this.commit({ kind, before, after: { ...before, ...revision, updatedAt: this.now } });
  }

  notify(kind: ResourceKind, resource: Resource, notice: Notice): Promise<void> {
    return this.enqueue(this, kind, resource, notice);
  }

  private showing<Body>(kind: ResourceKind<Body>, body: Body, state: string): Body {
    return kind.withState?.(body, state, this.now) ?? { ...body, [kind.statusField]: statusOf(state) };
  }

  private async commit<Body, Data>(change: Change<Body, Data>): Promise<Resource<Body, Data>> {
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
