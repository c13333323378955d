import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { operators } from '../../../base/world/operator.ts';
import { isOpen, orders, type CancelTaskRequest } from '../codecs.ts';
import { ownerOf } from '../process.ts';
import { checkMwdVersion } from './mwd-version.ts';

type CancelTaskContext = RuleContext<CancelTaskRequest>;
const { onRequest } = binder<CancelTaskContext>();

const atOrder = ({ body }: CancelTaskContext) => `/productOrder/${body.productOrder.id === undefined ? 'href' : 'id'}`;

/** Returns the order to cancel. Another operator's order is treated as missing. */
function ownOrder(context: CancelTaskContext) {
  const order = context.one(orders, referredId(context.body.productOrder));
  return order && ownerOf(order) === context.sender ? order : undefined;
}

function checkSender(context: CancelTaskContext): Findings {
  const [order, pointer] = [ownOrder(context), atOrder(context)];
  if (!order) return { pointer, hint: `You have placed no order ${quote(referredId(context.body.productOrder))}.` };
  if (!isOpen(order)) return { pointer, hint: `The order is ${order.state}, so there is nothing to cancel.` };
  const { sender } = context;
  return !context.one(operators, sender)?.active && { pointer: '', hint: `Operator ${quote(sender)} is not active.` };
}

export const cancelTaskRules = [
  onRequest(
    defineRule(
      'ValidateCancelOrderSender',
      'Brak wskazanego zamówienia w systemie lub zamówienie nie należy do OA lub znajduje się w niewłaściwym statusie.',
      'The sender is an active operator who placed the order, and the order is still open.',
    ),
    checkSender,
  ),
  onRequest(
    defineRule(
      'ValidateCancelledOrderMwd',
      'Anulowany zasób został zarejestrowny w innej wersji MWD',
      'The order was placed through this version of the interface.',
      { assumed: true },
    ),
    (context) => checkMwdVersion(ownOrder(context), atOrder(context)),
  ),
];
