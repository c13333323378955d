// An order fails, is cancelled or runs out of time.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { codeOf } from '../../../base/wire/dictionary.ts';
import { struct } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { outcomeOf } from '../../inventory/outcome.ts';
import { reconcile } from '../../inventory/reconciliation.ts';
import { applyChange } from '../../inventory/simulator/changes.ts';
import type { Order } from '../codecs.ts';
import { technicalFailure } from '../dictionaries.ts';
import { orderKind as kind } from '../kind.ts';
import type { OrderEvent } from '../machine.ts';
import { productsBeside } from '../outcome.ts';
import { addedLine, ownerOf } from '../process.ts';
import type { StoredOrder } from '../stored.ts';
import { informationRequest, withFailure, withRegistration } from './additional-state.ts';
import { settleAmendment } from './amendment.ts';
import { endVisit } from './visit.ts';

/** Returns the change that removes an unregistered service, and its link too if the same order added it. */
function deactivation(facts: FactReader, order: Order) {
  const ids = ['IP_UNMANAGED', 'ACCESS'].flatMap((specification) => addedLine(order, specification)?.product.id ?? []);
  const deletions = ids.map((id) => ({ action: 'delete' as const, id }));
  return reconcile(outcomeOf(facts, productsBeside(facts, ownerOf(order), ids), deletions));
}

/** Makes a move to `cancelled` or `failed`, and releases the order's visit or its unregistered service. */
export async function endOrder(work: Work, order: StoredOrder, event: OrderEvent, body = order.body): Promise<void> {
  const data = { donorLines: order.data.donorLines };
  if (order.state === 'pending.registration') {
    await work.step(kind, order, event, { body: withRegistration(body, '4003'), data });
    await applyChange(work, await decide(work, (facts) => deactivation(facts, order.body)));
  } else {
    await work.step(kind, order, event, { body, data });
    await endVisit(work, order, event === 'fail');
  }
}

/** Puts the order into RTN. Its visit fails, and the operator decides whether to resume. */
export async function interrupt(work: Work, stored: StoredOrder, code: keyof typeof technicalFailure): Promise<void> {
  const order = await settleAmendment(work, stored);
  await work.step(kind, order, 'technicalFailure', {
    body: withFailure(order.body, code),
    data: { donorLines: order.data.donorLines, reserved: order.data.reserved },
    request: informationRequest(order, 'additionalState', 'accept=code'),
  });
  await endVisit(work, order, true);
}

const failureCode = { code: codeOf(technicalFailure) };

export const endingEvents = [
  /**
   * The visit fails too, so the operator needs a new one to resume.
   * @event productOrder technicalFailure
   * @param code An RTN code, from `dictionaries.technicalFailure`.
   */
  onEvent(kind, 'technicalFailure', (work, order, { code }) => interrupt(work, order, code), struct(failureCode)),
  /**
   * The visit fails too.
   * @event productOrder fail
   * @param code An RTN code, from `dictionaries.technicalFailure`.
   */
  onEvent(
    kind,
    'fail',
    (work, order, { code }) => endOrder(work, order, 'fail', code ? withFailure(order.body, code) : order.body),
    struct({}, failureCode),
  ),
  /**
   * The order is cancelled. If it waits for registration, it gets the code 4003 and the service is removed.
   * @event productOrder expire
   */
  onEvent(kind, 'expire', (work, order) => endOrder(work, order, 'expire')),
];
