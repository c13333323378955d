// The visit that an order holds, and how the order releases it.
import { toInstant } from '../../../base/calendar/time.ts';
import { reference, referredId } from '../../../base/wire/common.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { orderNamedBy, type Appointment } from '../../appointment/codecs.ts';
import { appointmentKind } from '../../appointment/kind.ts';
import { appointmentIdOf, ordersUsing, type Order } from '../codecs.ts';
import type { OrderData, StoredOrder } from '../stored.ts';

export const timesOf = ({ id, validFor }: Appointment): OrderData['visit'] => ({
  id,
  start: toInstant(validFor.startDateTime),
  end: toInstant(validFor.endDateTime),
});

/** Returns the visit that the order names, if it is the owner's, confirmed and booked for no other order. */
export async function visitOf(work: Work, { id, owner, body }: StoredOrder) {
  const visitId = appointmentIdOf(body);
  const visit = visitId === undefined ? undefined : await work.load(appointmentKind, visitId);
  const held = visit?.owner === owner && visit.state === 'confirmed' && (orderNamedBy(visit.body) ?? id) === id;
  return held ? visit : undefined;
}

/** Returns the order with this visit on every line that names another. */
export const withVisit = (order: Order, visitId: string): Order => ({
  ...order,
  orderItem: order.orderItem.map((line) =>
    line.appointment && referredId(line.appointment) !== visitId
      ? { ...line, appointment: reference('Appointment', visitId) }
      : line,
  ),
});

/** Frees the visit's slot. The visit fails if it has begun or its work has failed, and is cancelled otherwise. */
export async function endVisit(work: Work, order: StoredOrder, workFailed = false): Promise<void> {
  const visit = await visitOf(work, order);
  if (!visit) return;
  // An order that was never verified may name a visit that another holds.
  const users = await decide(work, (facts) => ordersUsing(facts, visit.id, visit.owner));
  if (users.some(({ id, state }) => id !== order.id && (state !== 'acknowledged' || order.state === 'acknowledged')))
    return;
  const begun = toInstant(visit.body.validFor.startDateTime) <= work.now;
  await work.step(appointmentKind, visit, workFailed || begun ? 'fail' : 'release');
}
