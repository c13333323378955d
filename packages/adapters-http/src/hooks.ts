// How the client, the listener and the activator call the user's hooks, and what they report to `onTelemetry`.
import { oneLine } from '@mwdk/core/wire';
import { within } from './content/network.ts';

/** A request that was sent, or that the client's own check stopped. */
interface CallTelemetry {
  type: 'call';
  source: 'client' | 'activator';
  /** The operation that was called, such as `POST productOrder`. */
  operation: string;
  /** `refused`: by the service or by the client's check. `failed`: no usable answer. `unknown`: it may have been carried out. */
  outcome: 'ok' | 'refused' | 'failed' | 'unknown';
  durationMs: number;
  status?: number;
  /** The service's error code. */
  code?: number;
  requestId?: string;
  /** Why no answer came, such as `TIMEOUT`. `HEADERS` means that the activator's `headers` function failed. */
  failure?: string;
}

/** A notification or a service order that came, or one run of your code for it. */
interface EventTelemetry {
  type: 'event';
  source: 'listener' | 'activator';
  eventType: string;
  eventId: string;
  /** `stored`, `repeated` and `recovered` say how it came. `handled` and `failed` say how a run of your code ended. */
  outcome: 'stored' | 'repeated' | 'recovered' | 'handled' | 'failed';
  durationMs?: number;
  /** The kind and the id of its resource. */
  kind?: string;
  id?: string;
  /** The number of this run, from 1. */
  attempt?: number;
}

/** What `onProblem` or `onMirrorError` is also told, without the `error`. */
interface ProblemTelemetry {
  type: 'problem';
  source: 'client' | 'listener' | 'activator';
  /** The type of the problem, such as `handlerFailed`. */
  problem: string;
  message: string;
  eventId?: string;
  externalId?: string;
  kind?: string;
  id?: string;
}

/** What `onTelemetry` receives. It is flat, and holds ids, codes and times, but no body, URL, header or thrown error. */
export type Telemetry = CallTelemetry | EventTelemetry | ProblemTelemetry;

export interface TelemetryOptions {
  /**
   * Called with each call, event and problem, for a logger or OpenTelemetry. It receives no customer data. The client, the
   * listener and the activator take the same function.
   * @example
   * const client = createClient({ baseUrl, operator: '4', onTelemetry: (entry) => console.log(JSON.stringify(entry)) });
   */
  onTelemetry?(entry: Telemetry): unknown;
}

/**
 * Calls a user's hook at once. If it throws or rejects, a line goes to the console, without the error, which may hold
 * customer data. The hook is not awaited, because it may never return.
 */
export function callHook<Arguments extends unknown[]>(
  name: string,
  hook: ((...values: Arguments) => unknown) | undefined,
  ...values: Arguments
): void {
  (async () => hook?.(...values))().catch(() => console.warn(`mwdk: the hook ${name} failed.`));
}

/** Passes an entry to `onTelemetry`, without its undefined fields, which OpenTelemetry's attributes cannot hold. */
export function emit({ onTelemetry }: TelemetryOptions, entry: Telemetry): void {
  if (!onTelemetry) return;
  const defined = Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
  callHook('onTelemetry', onTelemetry, defined as Telemetry);
}

type Problem = Pick<ProblemTelemetry, 'message' | 'eventId' | 'externalId' | 'kind' | 'id'> & { type: string };

/** `onProblem` is awaited, because a serverless process may be frozen once it has answered. */
const PROBLEM_WAIT_MS = 1000;

/** Returns the function that reports a problem to `onTelemetry`, and to `onProblem` or else the console. It never rejects. */
export function problemReporter<Reported extends Problem>(
  source: ProblemTelemetry['source'],
  options: TelemetryOptions & { onProblem?(problem: Reported): unknown },
): (problem: Reported) => Promise<void> {
  return async (problem) => {
    const { type, message, eventId, externalId, kind, id } = problem;
    emit(options, { type: 'problem', source, problem: type, message, eventId, externalId, kind, id });
    const { onProblem } = options;
    // callHook is not used, because a failure prints the problem itself.
    const isTold =
      onProblem &&
      (await within(PROBLEM_WAIT_MS, undefined, async () => onProblem(problem)).then(
        () => true,
        () => false,
      ));
    if (isTold) return;
    const subject = eventId === undefined ? JSON.stringify(externalId) : `event ${eventId}`;
    console.warn(oneLine(`mwdk ${source}: ${type}${subject === undefined ? '' : ` in ${subject}`}: ${message}`));
  };
}
