import type { EventOf, GuardOf, Lifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Envelope, FilePart } from '../../base/rulebook/context.ts';
import type { Operation } from '../../base/rulebook/operation.ts';
import type { Dictionary } from '../../base/wire/dictionary.ts';
import type { Shape } from '../../base/wire/shape.ts';
import { decide } from './decide.ts';
import type { Change, ServiceGuard, Work } from './work.ts';

/** A request that has passed its shape check and its rules. */
export interface Call<Body = unknown> extends Envelope {
  sender: string;
  body: Body;
  params: NonNullable<Envelope['params']>;
  query: NonNullable<Envelope['query']>;
  page: { offset: number; limit: number };
}

/** HAL links, by name. */
export type Links = Record<string, { href: string; method?: string }>;

/** A successful answer, before `fields` and HAL are applied. */
export interface Reply {
  /** Left out, the operation's. */
  status?: number;
  body?: unknown;
  etag?: string;
  /** Where a new resource that has no `href` lives. */
  location?: string;
  /** For a list: how many there are in all. */
  total?: number;
  /** The handler has answered the query's `fields` itself. */
  selected?: boolean;
  /** Why the result is negative. It is for logs, and is not sent. */
  explanation?: string;
  links?: () => Links | Promise<Links>;
  /** Sent as multipart/mixed beside a body, or alone as it is. */
  file?: FilePart;
}

/** Serves one operation, or whichever the profile has under its name. */
export interface Handler<Body = unknown, Target = unknown> {
  operation: Operation<Body>;
  /** Loads what a PATCH changes, under its lock. Its ETag is compared with If-Match, and it is the rules' `current`. */
  target?(work: Work, call: Call<Body>): Promise<Target>;
  run(work: Work, call: Call<Body>, target: Target): Promise<Reply>;
}

/** What happens on a machine's event, whether the back office or the clock sends it. Without one, the resource just steps. */
export interface EventHandler<
  Body = unknown,
  Data = unknown,
  Input = unknown,
  Name extends string = string,
  Event extends string = string,
> {
  kind: ResourceKind<Body, Data, Lifecycle, Name>;
  event: Event;
  /** What the back office sends along. A timer sends nothing, so an event that has one takes only optional fields. */
  input?: Shape<Input>;
  /** What the input's `code` may be, where that depends on the resource. */
  codes?(resource: Resource<Body, Data>): Dictionary;
  run(work: Work, resource: Resource<Body, Data>, input: Input): Promise<unknown>;
}

/** A back-office event that names no resource, because it makes them: the provider announces a mass fault. */
export interface Opener<Input = unknown, Name extends string = string, Event extends string = string, Body = unknown> {
  kind: ResourceKind<Body, unknown, Lifecycle, Name>;
  event: Event;
  input: Shape<Input>;
  run(work: Work, input: Input): Promise<readonly Resource[]>;
}

/** Follows the changes of another concept's resources, in the same transaction, once the use case has run. */
export interface Reaction<Body = unknown, Data = unknown> {
  kind: ResourceKind<Body, Data>;
  run(work: Work, change: Change<Body, Data>): Promise<unknown>;
}

/** How the simulator serves one concept. */
export interface Service {
  handlers: readonly Handler[];
  events?: readonly EventHandler[];
  openers?: readonly Opener[];
  reactions?: readonly Reaction[];
  /** The guards of its charts that need more facts than the resource holds. */
  guards?: readonly ServiceGuard[];
  /** Stores what the world has from the start. */
  seed?(work: Work): Promise<void>;
}

/** Defines a handler. It gets the body as the rules have read it. */
export const handle = <Body>(
  operation: Operation<Body>,
  run: (work: Work, call: Call<Body>) => Promise<Reply>,
): Handler<Body> => ({
  operation,
  async run(work, call) {
    if (!operation.resolve) return run(work, call);
    return run(work, {
      ...call,
      body: await decide(work, (facts) => operation.resolve?.(call.body, facts) ?? call.body),
    });
  },
});

export function onEvent<
  Body,
  Data,
  L extends Lifecycle,
  Name extends string,
  Event extends EventOf<L>,
  Input = unknown,
>(
  kind: ResourceKind<Body, Data, L, Name>,
  event: Event,
  run: (work: Work, resource: Resource<Body, Data, L>, input: Input) => Promise<unknown>,
  input?: Shape<Input>,
  codes?: (resource: Resource<Body, Data, L>) => Dictionary,
): EventHandler<Body, Data, Input, Name, Event> {
  return { kind, event, run, input, codes };
}

export const onOpening = <Input, Name extends string, Event extends string, Body>(
  kind: ResourceKind<Body, unknown, Lifecycle, Name>,
  event: Event,
  input: Shape<Input>,
  run: Opener<Input>['run'],
): Opener<Input, Name, Event, Body> => ({ kind, event, input, run });

export const onChange = <Body, Data, L extends Lifecycle>(
  kind: ResourceKind<Body, Data, L>,
  run: (work: Work, change: Change<Body, Data, L>) => Promise<unknown>,
): Reaction<Body, Data> => ({ kind, run });

export const serviceGuard = <Body, Data, L extends Lifecycle>(
  kind: ResourceKind<Body, Data, L>,
  name: GuardOf<L>,
  check: (work: Work, resource: Resource<Body, Data, L>) => Promise<string | undefined>,
): ServiceGuard => ({ kind, name, check });
