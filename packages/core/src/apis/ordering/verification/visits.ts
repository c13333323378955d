import { toInstant } from '../../../base/calendar/time.ts';
import { quote } from '../../../base/wire/json.ts';
import { futureOrderOf, orderNamedBy } from '../../appointment/codecs.ts';
import { appointmentIdOf, ordersUsing } from '../codecs.ts';
import {
  hasPriority,
  operatorOf,
  placedAt,
  visitOf,
  visitPointer,
  withVisit,
  type VerificationContext,
} from './context.ts';
import { rejectOrder } from './rejection.ts';

const atVisit = (context: VerificationContext, hint: string) => ({ pointer: visitPointer(context), hint });

export const knownVisit = rejectOrder(
  '1017',
  'The visit exists, and the operator booked it.',
  (context) =>
    !visitOf(context) &&
    atVisit(
      context,
      `You have no visit ${quote(appointmentIdOf(context.body))}. Give the id of a booking, not of a search for slots.`,
    ),
  { when: withVisit },
);

export const unusedVisit = rejectOrder(
  '1001',
  'No other order, open or completed, uses the visit.',
  (context) => {
    const users = ordersUsing(context, appointmentIdOf(context.body) ?? '', operatorOf(context));
    const competing = users.find((order) => hasPriority(order, context));
    return competing && atVisit(context, `Order ${competing.id} uses this visit. Book another.`);
  },
  { when: withVisit },
);

export const activeVisit = rejectOrder(
  '1002',
  'The visit is confirmed, and has not begun.',
  (context) => {
    const visit = visitOf(context);
    if (!visit) return undefined;
    if (visit.status !== 'confirmed') return atVisit(context, `The visit's status is ${visit.status}. Book another.`);
    const start = visit.validFor.startDateTime;
    return (
      toInstant(start) <= placedAt(context) && {
        ...atVisit(context, `The visit was to start at ${start}. Book another.`),
        assumed: true,
      }
    );
  },
  { when: withVisit },
);

export const ownVisit = rejectOrder(
  '1018',
  'The visit was not booked for another order.',
  (context) => {
    const visit = visitOf(context);
    const [named, future] = visit ? [orderNamedBy(visit), futureOrderOf(visit)] : [];
    if (future !== undefined && future !== context.body.externalId)
      return {
        pointer: '/externalId',
        hint: `The visit was booked for the future order ${quote(future)}. Use that externalId, or another visit.`,
      };
    return (
      named !== undefined &&
      named !== context.param('id') &&
      atVisit(context, `The visit was booked for order ${named}. Book one with no order in its relatedEntity.`)
    );
  },
  { when: withVisit },
);
