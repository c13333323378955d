import { formatInstant } from '../../../base/calendar/time.ts';
import { WEB_CHANNEL } from '../../../base/wire/common.ts';
import { handle, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew } from '../../../simulator/requests/replies.ts';
import type { Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import { getOrder, postOrder } from '../operations.ts';
import { followActivation } from './activation-results.ts';
import { failAmendment } from './amendment.ts';
import { cancellationEvents, cancellationHandlers } from './cancellation.ts';
import { completionEvents } from './completion.ts';
import { deviceEvents } from './devices.ts';
import { endingEvents } from './ending.ts';
import { followVisit } from './visit-changes.ts';
import { patchHandler } from './patching.ts';
import { followReplacement } from './replacements.ts';
import { passesVerification, verificationEvents } from './verification.ts';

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

export const orderingService = {
  handlers: [acknowledge, retrieve(getOrder, kind), patchHandler, ...cancellationHandlers],
  events: [
    ...verificationEvents,
    ...completionEvents,
    ...deviceEvents,
    ...endingEvents,
    failAmendment,
    ...cancellationEvents,
  ],
  guards: [passesVerification],
  reactions: [followVisit, followActivation, followReplacement],
} satisfies Service;
