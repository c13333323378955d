// The work succeeds, and the order changes the inventory. Every process does that here.
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { applyChange } from '../../inventory/simulator/changes.ts';
import type { Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import type { OrderEvent } from '../machine.ts';
import type { StoredOrder } from '../stored.ts';
import { withReason, withRegistration } from './additional-state.ts';
import { pendingOutcome } from './address-outcome.ts';
import { settleAmendment } from './amendment.ts';
import { endOrder, interrupt } from './ending.ts';
import { activateDevices, awaitedActivations, identifyAdded } from './installation.ts';
import { deliveryOf, whyNotFeasible, type Delivery, type Identities } from './delivery.ts';

/** Returns the order with each installed product's id and characteristics on its line. */
const delivered = (order: Order, identities: Identities, { added }: Delivery): Order => ({
  ...order,
  orderItem: order.orderItem.map((line) => {
    const identity = identities.get(String(line.id));
    const product = added.find(({ id }) => id === identity?.id);
    return product
      ? { ...line, product: { ...line.product, ...identity, characteristic: product.characteristic } }
      : line;
  }),
});

/**
 * Carries out the order's lines. The order moves first, by `event` or to await registration, and the inventory's
 * notifications follow. The order fails if its links have changed so that it cannot be carried out. If it has devices
 * to activate, it waits for them first. `fitted` is its body with a device that the technician has added.
 */
export async function succeed(
  work: Work,
  stored: StoredOrder,
  event: OrderEvent = 'complete',
  fitted?: Order,
): Promise<void> {
  const order = await settleAmendment(work, stored);
  const body = fitted ?? order.body;
  const obstacle = await decide(work, (context) => whyNotFeasible(context, body));
  if (obstacle !== undefined)
    return endOrder(work, order, 'fail', withReason(body, `The order cannot be carried out. ${obstacle}`, work.now));
  const installing = await activateDevices(work, { ...order, body });
  if (awaitedActivations(body, installing).length > 0) {
    // Only `completeWithDevice` notifies the operator of the extra device, so a later `complete` does not replace it.
    const endsBy = installing.endsBy === 'completeWithDevice' ? installing.endsBy : event;
    return void (await work.revise(kind, order, { body, data: { ...installing, endsBy } }));
  }
  const identities = await identifyAdded(work, body, installing);
  const delivery = await decide(work, (context) => deliveryOf(context, body, identities, order.data.donorLines));
  const done = delivered(body, identities, delivery);
  const data = { donorLines: delivery.donorLines };
  if (work.moveFor(kind, order, 'awaitRegistration'))
    await work.step(kind, order, 'awaitRegistration', { body: withRegistration(done, '4001'), data });
  else await work.step(kind, order, event, { body: done, data });
  await applyChange(work, delivery);
}

export const completionEvents = [
  /**
   * Changes the inventory, once the operator has activated any devices. By the clock, it comes when the visit ends.
   * With no visit, it comes at the `requestedCompletionDate`, or else a minute after the order goes `inprogress`.
   * @event productOrder complete
   */
  onEvent(kind, 'complete', async (work, order) => {
    const outcome = await pendingOutcome(work, order);
    return outcome?.event === 'technicalFailure' ? interrupt(work, order, outcome.code) : succeed(work, order);
  }),
  /**
   * Installs the products, and the order waits with the code 4001. `complete` does the same if the order adds
   * IP_UNMANAGED.
   * @event productOrder awaitRegistration
   */
  onEvent(kind, 'awaitRegistration', (work, order) => succeed(work, order)),
  /**
   * The order gets the code 4002.
   * @event productOrder remind
   */
  onEvent(kind, 'remind', (work, order) =>
    work.step(kind, order, 'remind', { body: withRegistration(order.body, '4002') }),
  ),
  /**
   * The order completes with the code 4004. This never comes by the clock.
   * @event productOrder register
   */
  onEvent(kind, 'register', (work, order) =>
    work.step(kind, order, 'register', { body: withRegistration(order.body, '4004') }),
  ),
];
