import { formatInstant } from '../calendar/time.ts';
import { retrieve, showNew } from '../provider/replies.ts';
import { handle, type Service } from '../provider/service.ts';
import { WEB_CHANNEL } from '../wire/common.ts';
import { followActivation } from './fulfilment/activation-results.ts';
import { cancellationEvents, cancellationHandlers } from './fulfilment/cancellation.ts';
import { completionEvents } from './fulfilment/completion.ts';
import { deviceEvents } from './fulfilment/devices.ts';
import { endingEvents } from './fulfilment/ending.ts';
import { followVisit } from './fulfilment/following.ts';
import { failAmendment, patchHandler } from './fulfilment/patching.ts';
import { verificationEvents } from './fulfilment/verification.ts';
import { orderKind as kind } from './kind.ts';
import { getOrder, postOrder } from './operations.ts';
import type { Order } from './order.ts';

const acknowledge = handle(postOrder, async (work, { body: request, sender }) => {
  const body: Order = {
    '@baseType': 'ProductOrder',
    ...request,
    ...(await work.identify(kind)),
    state: 'acknowledged',
    orderDate: formatInstant(work.now),
    completionDate: undefined,
    additionalState: undefined,
    channel: WEB_CHANNEL,
    orderItem: request.orderItem.map((line) => ({ ...line, state: 'acknowledged' })),
  };
  return showNew(work, kind, { owner: sender, body, data: {} });
});

export const orderingService: Service = {
  handlers: [acknowledge, retrieve(getOrder, kind), patchHandler, ...cancellationHandlers],
  events: [
    ...verificationEvents,
    ...completionEvents,
    ...deviceEvents,
    ...endingEvents,
    failAmendment,
    ...cancellationEvents,
  ],
  reactions: [followVisit, followActivation],
};
