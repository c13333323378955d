// The operator's PATCH: an answer to a pending order, or a change to one in progress.
import { toInstant } from '../../../base/calendar/time.ts';
import { refusal } from '../../../base/wire/error.ts';
import { findViolations } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { update } from '../../../simulator/requests/replies.ts';
import { appointmentIdOf, type Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import type { OrderEvent } from '../machine.ts';
import { patchOrder } from '../operations.ts';
import { mergeOrder, movesState } from '../patch.ts';
import type { StoredOrder } from '../stored.ts';
import { withoutAdditionalState } from './additional-state.ts';
import { amend } from './amendment.ts';
import { endOrder } from './ending.ts';
import { endVisit, timesOf, visitOf } from './visit.ts';

const ANSWERS: Partial<Record<StoredOrder['state'], Record<'inprogress' | 'cancelled', OrderEvent>>> = {
  'pending.estimate': { inprogress: 'acceptEstimate', cancelled: 'refuseEstimate' },
  'pending.rtn': { inprogress: 'resume', cancelled: 'abandon' },
};

async function continueOrder(work: Work, order: StoredOrder, event: OrderEvent, body: Order): Promise<StoredOrder> {
  const visit = await visitOf(work, { ...order, body });
  const ahead = visit && toInstant(visit.body.validFor.startDateTime) > work.now;
  const after = await work.step(kind, order, event, {
    body: withoutAdditionalState(body),
    data: { ...order.data, visit: ahead ? timesOf(visit.body) : undefined },
  });
  if (appointmentIdOf(order.body) !== appointmentIdOf(body)) await endVisit(work, order);
  return after;
}

export const patchHandler = update(patchOrder, kind, async (work, order, patch) => {
  const body = mergeOrder(order.body, patch);
  if (!movesState(order.body, patch)) {
    // This raises the change's warnings. Its errors refuse nothing: they make the change fail later.
    await findViolations(work, patchOrder, 'verification', { body: patch, current: order.body, sender: order.owner });
    return amend(work, order, body);
  }
  const answers = ANSWERS[order.state];
  if (answers && patch.state === 'inprogress') return continueOrder(work, order, answers.inprogress, body);
  if (!answers || patch.state !== 'cancelled') {
    throw refusal(
      'FunctionalError',
      `The order is ${order.state}. A PATCH sets the state only to answer an estimate or an RTN, with inprogress or cancelled. To cancel, post a cancelProductOrderTask.`,
    );
  }
  await endOrder(work, order, answers.cancelled, body);
  return (await work.load(kind, order.id)) ?? order;
});
