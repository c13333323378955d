import { validate, type ServiceOrderRequest } from '@mwdk/core';
import { createOrderStore, presentOrder, rejectionOf, usablePartOf } from '@mwdk/core/activator';
import { refuseIfAny } from '@mwdk/core/simulator';
import { LIMITS, Refusal, refusal, representError } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { toResponse } from '../server/content.ts';
import { checkOptions, reporterOf, type ActivatorOptions } from './options.ts';
import { createWorker } from './worker.ts';

export interface Activator {
  /** Answers POST /serviceOrder, at any path. */
  fetch(request: Request): Promise<Response>;
  /** Resumes, in the background, the orders that a stopped instance left unfinished. Call it at start, and every few seconds. */
  retry(): Promise<{ resumed: number }>;
  /** Aborts the running activations. The next `retry` on any instance resumes them. The store stays open. */
  close(): Promise<void>;
}

const refuse = (refused: Refusal, headers: Record<string, string> = {}) =>
  toResponse({ status: refused.violations[0].status, headers, body: representError(refused, crypto.randomUUID()) });

/**
 * Creates the operator's side of device activation. It answers 202 only once the order is stored, and posts the
 * result later.
 *
 * @example
 * const activator = createActivator({ store, operator: '4', resultUrl, authorize, activate });
 * const response = await activator.fetch(request);
 */
export function createActivator(options: ActivatorOptions): Activator {
  checkOptions(options);
  const { store, operator, authorize, clock = Date } = options;
  const orders = createOrderStore(store, operator);
  const worker = createWorker(options, orders);
  const report = reporterOf(options);

  async function receive(request: Request, seen: { body?: unknown }): Promise<Response> {
    if (authorize && (await authorize(request)) !== true)
      return refuse(refusal('InvalidCredentials', 'The activator does not know this caller.'));
    if (request.method !== 'POST')
      return refuse(refusal('MethodNotAllowed', 'Send service orders by POST.'), { Allow: 'POST' });
    if (request.bodyUsed) throw new TypeError('The body was read before the activator got it.');
    seen.body = usablePartOf(parseJson(await readBytes(request, LIMITS.jsonBytes)));
    refuseIfAny(validate('POST serviceOrder', seen.body).violations);
    const order = await orders.accept(seen.body as ServiceOrderRequest, clock.now());
    worker.start(order);
    return toResponse({ status: 202, headers: {}, body: presentOrder(order) });
  }

  async function fetch(request: Request): Promise<Response> {
    const seen: { body?: unknown } = {};
    try {
      return await receive(request, seen);
    } catch (error) {
      if (!(error instanceof Refusal)) {
        const message = 'A service order was not stored: authorize or the store failed, or its body could not be read.';
        await report({ type: 'notStored', message, error });
        return refuse(refusal('InternalError', 'The service order was not stored. Send it again.'));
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
    close: worker.close,
  };
}
