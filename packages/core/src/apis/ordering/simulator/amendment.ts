// A change to an order in progress is verified again. One that fails is undone after the back-office delay.
import { SECOND } from '../../../base/calendar/time.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import type { StoredOrder } from '../stored.ts';
import { whyChangeFails } from '../verification/change.ts';
import { withReason } from './additional-state.ts';
import { withVisit } from './visit.ts';

/** Stores a change. If an earlier one is about to fail, the two are judged together, and may be undone together. */
export async function amend(work: Work, order: StoredOrder, body: Order): Promise<StoredOrder> {
  const { failingAmendment, ...data } = order.data;
  const before = (failingAmendment && data.beforeAmendment) ?? order.body;
  const reason = await decide(work, (context) => whyChangeFails(context, before, body));
  const at = failingAmendment?.at ?? work.now + work.config.policy.provider.backOfficeSeconds * SECOND;
  return work.step(kind, order, 'amend', {
    body,
    data: { ...data, beforeAmendment: before, ...(reason !== undefined && { failingAmendment: { at, reason } }) },
  });
}

function undo(work: Work, order: StoredOrder, reason?: string): Promise<StoredOrder> {
  const { beforeAmendment = order.body, failingAmendment, ...data } = order.data;
  const before = data.visit ? withVisit(beforeAmendment, data.visit.id) : beforeAmendment;
  const body = reason === undefined ? before : withReason(before, `The change is undone. ${reason}`, work.now);
  return work.step(kind, order, 'failAmendment', { body, data });
}

/** Undoes a change that fails, before the order moves on. Returns the order as it then is. */
export async function settleAmendment(work: Work, order: StoredOrder): Promise<StoredOrder> {
  const { beforeAmendment: before, failingAmendment } = order.data;
  if (!before || order.state !== 'inprogress') return order;
  // An order may have been stored with a change that was never verified.
  const reason =
    failingAmendment?.reason ?? (await decide(work, (context) => whyChangeFails(context, before, order.body)));
  return reason === undefined ? order : undo(work, order, reason);
}

/**
 * Undoes the operator's last change. By the clock, it comes only if that change fails formal verification.
 * @event productOrder failAmendment
 */
export const failAmendment = onEvent(kind, 'failAmendment', (work, order) =>
  undo(work, order, order.data.failingAmendment?.reason),
);
