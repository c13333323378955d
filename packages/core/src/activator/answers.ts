// The bodies that an operator sends about a service order: the 202, the 400 and the result.
import { pairsOf, RESULT_EVENT, type ResultNotification, type ServiceOrderAnswer } from '../apis/activation/codecs.ts';
import { serviceOrderLifecycle } from '../apis/activation/machine.ts';
import { KNOWN_TEMPLATE, REJECTION } from '../apis/activation/rules/index.ts';
import { formatInstant } from '../base/calendar/time.ts';
import type { Violation } from '../base/wire/error.ts';
import { isObject } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';
import { idOrNumber } from '../base/wire/shape.ts';
import type { StoredOrder, TaskResult } from './stored-order.ts';

function stateAfter(results: readonly TaskResult[] | undefined) {
  const event = results && (results.some(({ error }) => error) ? 'fail' : 'complete');
  const move = serviceOrderLifecycle.moves('acknowledged').find((each) => each.event === event);
  return (move?.to ?? 'acknowledged') as ServiceOrderAnswer['state'];
}

/** Returns the order in its wire form. Only characteristics that the operator has changed are sent back. */
export function presentOrder({ id, request, tasks, ending }: StoredOrder) {
  const done = ending && { completionDate: formatInstant(ending.at) };
  const failure = ending?.results.find(({ error }) => error)?.error;
  return {
    id,
    externalId: request.externalId,
    state: stateAfter(ending?.results),
    ...(failure ? { errorRepresentation: failure } : done),
    ...(request.orderRelationship && { orderRelationship: request.orderRelationship }),
    orderItem: request.orderItem.map((item, index) => {
      const result = ending?.results[index];
      const changed = pairsOf(result?.characteristics ?? {});
      return {
        id: item.id,
        state: stateAfter(result && [result]),
        ...(result?.error ? { errorRepresentation: result.error } : done),
        serviceSpecification: item.serviceSpecification,
        service: {
          id: tasks[index]?.serviceId,
          externalId: item.service.externalId,
          ...(result && !result.error && { serviceState: 'active' }),
          ...(changed.length > 0 && { serviceCharacteristic: changed }),
        },
      };
    }),
  } satisfies ServiceOrderAnswer;
}

/** The specification calls the order's state both `state` and `status`, so both are sent. */
export function resultOf(order: StoredOrder): ResultNotification {
  const presented = presentOrder(order);
  return {
    eventId: `O_${order.id}`,
    eventType: RESULT_EVENT,
    event: { serviceOrder: { ...presented, status: presented.state } },
  };
}

const UNKNOWN_TEMPLATE = "Service Template doesn't exist in a Service Catalogue. Order cannot proceed.";
const INVALID = 'Order has not passed validation';

/** Returns the body of a 400. Every item is rejected, and each invalid one has its reason. `body` is not validated. */
export function rejectionOf(body: unknown, violations: readonly Violation[]): ServiceOrderAnswer {
  const { externalId, orderItem } = isObject(body) ? body : {};
  const { code } = REJECTION;
  const explain = (found: readonly Violation[]) =>
    found
      .map((each) => (each.code === code ? each.message : `${each.pointer && `${each.pointer}: `}${each.hint}`))
      .join(' ')
      .slice(0, 2048);
  const items = (Array.isArray(orderItem) ? (orderItem as unknown[]) : [])
    .slice(0, LIMITS.listEntries)
    .map((item, index) => {
      const own = violations.filter(({ pointer }) => `${pointer}/`.startsWith(`/orderItem/${index}/`));
      const reason = own[0]?.rule === KNOWN_TEMPLATE ? UNKNOWN_TEMPLATE : INVALID;
      return {
        id: isObject(item) && idOrNumber.is(item.id) ? item.id : String(index + 1),
        state: 'rejected' as const,
        ...(own.length > 0 && { errorRepresentation: { code, reason, message: explain(own) } }),
      };
    });
  const faulty = items.find(({ errorRepresentation }) => errorRepresentation);
  const general = violations.filter(({ pointer }) => !pointer.startsWith('/orderItem/'));
  const message =
    faulty && general.length === 0
      ? `Order rejected due to validation error in orderItem #${faulty.id}.`
      : explain(general.length > 0 ? general : violations);
  return {
    ...(idOrNumber.is(externalId) && { externalId: String(externalId) }),
    state: 'rejected',
    orderItem: items,
    errorRepresentation: { code, reason: INVALID, message },
  };
}
