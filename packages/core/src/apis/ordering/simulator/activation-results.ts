// An order follows the activations of its devices.
import { onChange } from '../../../simulator/engine/service.ts';
import { activationKind, isOpen } from '../../activation/kind.ts';
import { orderKind as kind } from '../kind.ts';
import { succeed } from './completion.ts';
import { interrupt } from './ending.ts';
import { awaitedActivations } from './installation.ts';

export const followActivation = onChange(activationKind, async (work, { move, after: activation }) => {
  const { orderId } = activation.data;
  const order = move && !isOpen(activation) && orderId !== undefined && (await work.load(kind, orderId));
  if (!order || order.state !== 'inprogress' || !order.data.activations) return;
  // The activation is ignored if its device has been swapped or removed from the order.
  const counts = awaitedActivations(order.body, order.data).some(({ id }) => id === activation.id);
  if (counts && activation.state !== 'completed')
    return interrupt(work, order, work.config.policy.activation.failureCode);

  const activations = order.data.activations.flatMap((each) =>
    each.id !== activation.id ? [each] : activation.state === 'completed' ? [{ ...each, active: true }] : [],
  );
  const data = { ...order.data, activations };
  await (data.endsBy === undefined
    ? work.revise(kind, order, { data })
    : succeed(work, { ...order, data }, data.endsBy));
});
