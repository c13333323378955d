// The listener's options, and what its parts share.
import type { Clock, EventProblem, Mirror, MirroredKind, ProfileName } from '@mwdk/core';
import { mirrorInternalsOf, type InboxRecord, type Reception } from '@mwdk/core/mirror';
import { profileNamed } from '@mwdk/core/registry';
import { checkMilliseconds, within } from '../content/network.ts';
import { emit, problemReporter, type Telemetry, type TelemetryOptions } from '../hooks.ts';
import { checkHandlers, handlerFor, type Handlers } from './handlers.ts';

/** A problem to investigate. Only `error`, which your own code, the client or the store threw, can hold customer data. */
export interface ListenerProblem {
  type:
    | EventProblem['type']
    | 'handlerFailed'
    | 'refused'
    | 'notStored'
    | 'unauthorized'
    | 'notRead'
    | 'deadlineNear'
    | 'upkeepFailed';
  message: string;
  eventId?: string;
  /** With `notRead` and `deadlineNear`: the resource. */
  kind?: MirroredKind;
  id?: string;
  error?: unknown;
}

/** The options of `createListener`. */
export interface ListenerOptions extends TelemetryOptions {
  /** The mirror in which the listener stores each notification. */
  mirror: Mirror<ProfileName>;
  /** The profile of the service. It must be the mirror's profile, which is the default. */
  profile?: ProfileName;
  /** Called before the body is read. Only `true` lets a request in. Without it, anyone can write to the mirror. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /** Handlers by event type. Each runs after its event is stored, and before the listener answers. */
  on?: Handlers;
  /** Called with each problem. By default a line goes to the console, without the `error`. */
  onProblem?(problem: ListenerProblem): unknown;
  /** The clock for the pauses between retries, for deadlines and for the age of records. Default: the system clock. */
  clock?: Clock;
  /** How long a handler is awaited. Its `signal` then aborts, and the run counts as failed. Default 30000. */
  handlerTimeoutMs?: number;
  /** The limit of each wait for the store, for `authorize`, and for a request's body. Default 10000. */
  timeoutMs?: number;
}

export type ListenerContext = ReturnType<typeof createContext>;

type EventTelemetry = Extract<Telemetry, { type: 'event' }>;

/** The limit of a step that may touch every record: pruning, and the migration of an older store. */
export const LONG_STEP_MS = 10 * 60_000;

export function createContext(options: ListenerOptions) {
  const { mirror, on = {}, clock = Date, handlerTimeoutMs = 30_000, timeoutMs = 10_000 } = options ?? {};
  const internals = mirrorInternalsOf(mirror);
  const { profile } = internals;
  if (options.profile !== undefined && profileNamed(options.profile) !== profile)
    throw new TypeError(`The listener's profile is ${options.profile}, but the mirror's is ${profile.name}.`);
  checkHandlers(on, profile);
  checkMilliseconds({ handlerTimeoutMs, timeoutMs });
  return {
    mirror,
    internals,
    on,
    clock,
    handlerTimeoutMs,
    report: problemReporter<ListenerProblem>('listener', options),
    /** Rejects if the work has not ended after `timeoutMs`. */
    bounded: <T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> => within(timeoutMs, undefined, work),
    reception: (): Reception => ({ now: clock.now(), hasHandler: (type) => handlerFor(on, type) !== undefined }),
    emitEvent(
      { notification: { eventType, eventId }, kind, id }: InboxRecord,
      fields: Pick<EventTelemetry, 'outcome' | 'attempt' | 'durationMs'>,
    ) {
      emit(options, { type: 'event', source: 'listener', eventType, eventId, kind, id, ...fields });
    },
  };
}
