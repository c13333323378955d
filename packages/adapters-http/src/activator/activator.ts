import { validate, type ServiceOrderRequest, type Store } from '@mwdk/core';
import {
  createOrderStore,
  presentOrder,
  rejectionOf,
  serviceOrderLevelsIn,
  usablePartOf,
  type ServiceOrderSelector,
} from '@mwdk/core/activator';
import { toInstant, type When } from '@mwdk/core/calendar';
import { refuseIfAny } from '@mwdk/core/simulator';
import { LIMITS, Refusal, refusal, representError } from '@mwdk/core/wire';
import { BodyConsumedError, readJson } from '../content/body.ts';
import { within } from '../content/network.ts';
import { emit } from '../hooks.ts';
import { toResponse } from '../server/content.ts';
import { checkOptions, reporterOf, SERVICE_ORDER, type ActivatorOptions } from './options.ts';
import { createWorker } from './worker.ts';

/** The operator's endpoint for device activation. `createActivator` returns it. */
export interface Activator {
  /** Answers POST /serviceOrder, at any path. */
  fetch(request: Request): Promise<Response>;
  /** Resumes, in the background, the orders that a stopped instance left unfinished. Call it at start, and every few seconds. */
  retry(): Promise<{ resumed: number }>;
  /**
   * Erases the selected service orders, with their devices. An unfinished order stays, and is counted.
   * @example
   * await activator.forget({ crossRef: order.id });
   */
  forget(selector: ServiceOrderSelector): Promise<{ forgotten: number; unfinished: number }>;
  /** Erases the service orders that came up to the given time, as `forget` does. */
  prune(upTo: When): Promise<{ forgotten: number; unfinished: number }>;
  /** Aborts the running activations. The next `retry` on any instance resumes them. The store stays open. */
  close(): Promise<void>;
}

const STORE_TIMEOUT_MS = 30_000;
/** The longest wait for `authorize`, and for the body. */
const REQUEST_TIMEOUT_MS = 30_000;

/** Bounds the waits for a store that has no timeouts of its own. A transaction that times out may still commit. */
function bounded(store: Store, timeoutMs: number): Store {
  const limit = <T>(call: () => Promise<T>) => within(timeoutMs, undefined, call);
  return {
    read: (work) => limit(() => store.read(work)),
    transact: (work) => limit(() => store.transact(work)),
    listIds: (collection) => limit(async () => (await store.listIds?.(collection)) ?? []),
    purge: () => limit(async () => store.purge?.()),
    clear: () => store.clear(),
    close: () => store.close(),
  };
}

const refuse = (refused: Refusal, headers: Record<string, string> = {}) =>
  toResponse({ status: refused.violations[0].status, headers, body: representError(refused, crypto.randomUUID()) });

/**
 * Creates the operator's side of device activation. It answers 202 only once the order is stored, and posts the
 * result later.
 * @example
 * const activator = createActivator({
 *   store: createMemoryStore(),
 *   operator: '4',
 *   resultUrl: 'http://127.0.0.1:8646/notification',
 *   authorize: (request) => request.headers.get('x-key') === 'your secret',
 *   activate: ({ serialNumber }) => console.log(`Activating ${serialNumber}`),
 * });
 */
export function createActivator(options: ActivatorOptions): Activator {
  checkOptions(options);
  const { store, operator, authorize, clock = Date } = options;
  const policy = serviceOrderLevelsIn(options.policy);
  const orders = createOrderStore(bounded(store, options.storeTimeoutMs ?? STORE_TIMEOUT_MS), operator);
  const worker = createWorker(options, orders);
  const report = reporterOf(options);

  async function receive(request: Request, seen: { body?: unknown }): Promise<Response> {
    if (authorize && (await within(REQUEST_TIMEOUT_MS, undefined, async () => authorize(request))) !== true) {
      await report({ type: 'refused', message: 'authorize refused a request.' });
      return refuse(refusal('InvalidCredentials', 'The activator does not know this caller.'));
    }
    if (request.method !== 'POST')
      return refuse(refusal('MethodNotAllowed', 'Send service orders by POST.'), { Allow: 'POST' });
    seen.body = usablePartOf(await within(REQUEST_TIMEOUT_MS, undefined, () => readJson(request, LIMITS.jsonBytes)));
    refuseIfAny(validate('POST serviceOrder', seen.body, { policy }).violations);
    const { order, repeat } = await orders.accept(seen.body as ServiceOrderRequest, clock.now());
    const [eventId, outcome] = [order.request.externalId, repeat ? 'repeated' : 'stored'] as const;
    emit(options, { type: 'event', source: 'activator', eventType: SERVICE_ORDER, eventId, outcome });
    worker.start(order);
    return toResponse({ status: 202, headers: {}, body: presentOrder(order) });
  }

  async function fetch(request: Request): Promise<Response> {
    const seen: { body?: unknown } = {};
    try {
      return await receive(request, seen);
    } catch (error) {
      if (!(error instanceof Refusal)) {
        const message =
          error instanceof BodyConsumedError
            ? `A service order got 500. ${error.message}`
            : 'A service order got 500: authorize or the store failed, or its body could not be read.';
        await report({ type: 'notStored', message, error });
        return refuse(refusal('InternalError', 'The service order may not have been stored. Send it again.'));
      }
      const [{ status, rule, pointer }] = error.violations;
      const body = rejectionOf(seen.body, error.violations);
      await report({ type: 'refused', message: `${rule} at "${pointer}".`, externalId: body.externalId });
      return status === 400 ? toResponse({ status, headers: {}, body }) : refuse(error);
    }
  }

  return {
    fetch,
    retry: async () => ({ resumed: (await orders.unfinished()).filter(worker.start).length }),
    forget: orders.forget,
    prune: async (upTo) => orders.prune(toInstant(upTo)),
    close: worker.close,
  };
}
