import { futureOrderOf, orderNamedBy } from '../../appointment/codecs.ts';
import { toInstant } from '../../../base/calendar/time.ts';
import { quote } from '../../../base/wire/json.ts';
import { appointmentIdOf, ordersUsing } from '../codecs.ts';
import { rejectOrder } from './rejection.ts';
import { hasPriority, operatorOf, placedAt, visitOf, visitPointer, withVisit, type Review } from './subject.ts';

const atVisit = (review: Review, hint: string) => ({ pointer: visitPointer(review), hint });

export const knownVisit = rejectOrder(
  '1017',
  'The visit exists, and the operator booked it.',
  (review) =>
    !visitOf(review) &&
    atVisit(
      review,
      `You have no visit ${quote(appointmentIdOf(review.body))}. Give the id of a booking, not of a search for slots.`,
    ),
  { when: withVisit },
);

export const unusedVisit = rejectOrder(
  '1001',
  'No other order, open or completed, uses the visit.',
  (review) => {
    const users = ordersUsing(review, appointmentIdOf(review.body) ?? '', operatorOf(review));
    const rival = users.find((order) => hasPriority(order, review));
    return rival && atVisit(review, `Order ${rival.id} uses this visit. Book another.`);
  },
  { when: withVisit },
);

export const activeVisit = rejectOrder(
  '1002',
  'The visit is confirmed, and has not begun.',
  (review) => {
    const visit = visitOf(review);
    if (!visit) return undefined;
    if (visit.status !== 'confirmed') return atVisit(review, `The visit's status is ${visit.status}. Book another.`);
    const start = visit.validFor.startDateTime;
    return (
      toInstant(start) <= placedAt(review) && {
        ...atVisit(review, `The visit was to start at ${start}. Book another.`),
        assumed: true,
      }
    );
  },
  { when: withVisit },
);

export const ownVisit = rejectOrder(
  '1018',
  'The visit was not booked for another order.',
  (review) => {
    const visit = visitOf(review);
    const [named, future] = visit ? [orderNamedBy(visit), futureOrderOf(visit)] : [];
    if (future !== undefined && future !== review.body.externalId)
      return {
        pointer: '/externalId',
        hint: `The visit was booked for the future order ${quote(future)}. Use that externalId, or another visit.`,
      };
    return (
      named !== undefined &&
      named !== review.param('id') &&
      atVisit(review, `The visit was booked for order ${named}. Book one with no order in its relatedEntity.`)
    );
  },
  { when: withVisit },
);
