// Formal verification. Offline the order has no id yet; in the simulator `params.id` names the stored one.
import { appointments, ownerOf } from '../../appointment/appointment.ts';
import { toInstant } from '../../calendar/time.ts';
import { qualifications } from '../../qualification/qualification.ts';
import { binder, defineRule } from '../../rulebook/rule.ts';
import type { Situation } from '../../rulebook/situation.ts';
import { partyIn } from '../../wire/common.ts';
import { orderRejection } from '../dictionaries.ts';
import type { Line } from '../lines.ts';
import { appointmentIdOf, ordersUsing, placeOf, type OrderRequest } from '../order.ts';

type Ordering = Situation<OrderRequest>;
const { onRequest, onItem } = binder<Ordering, Line>();

const nwf = (code: keyof typeof orderRejection) =>
  defineRule(`NWF${code}`, orderRejection[code].description, orderRejection[code].gloss, {
    status: 202,
    code: Number(code),
  });

const owner = ({ body }: Ordering) => partyIn(body.relatedParty, 'owner');

function visitOf(situation: Ordering) {
  const visit = situation.one(appointments, appointmentIdOf(situation.body) ?? '');
  return visit && ownerOf(visit) === owner(situation) ? visit : undefined;
}

function qualificationOf({ sent }: Line, situation: Ordering) {
  const found = situation.one(qualifications, sent.qualification?.id ?? '');
  return found && partyIn(found.relatedParty, 'owner') === owner(situation) ? found : undefined;
}

const withVisit = {
  when: { text: 'the order names a visit', holds: ({ body }: Ordering) => appointmentIdOf(body) !== undefined },
};
const qualified = {
  when: {
    text: 'the line names a qualification',
    holds: (_: Ordering, line: Line) => line.sent.qualification !== undefined,
  },
};
const at = (hint: string) => ({ pointer: '/orderItem', hint });

export const orderReview = [
  onRequest(nwf('1017'), (situation) => !visitOf(situation) && at('Name a visit that you booked.'), withVisit),
  onRequest(
    nwf('1002'),
    (situation) => (visitOf(situation)?.status ?? 'confirmed') !== 'confirmed' && at('Book a new visit.'),
    withVisit,
  ),
  onRequest(
    nwf('1001'),
    (situation) => {
      const [first] = ordersUsing(situation, appointmentIdOf(situation.body) ?? '', owner(situation));
      return first && first.id !== situation.param('id') && at(`Order ${first.id} uses this visit. Book another.`);
    },
    withVisit,
  ),
  onRequest(
    nwf('1003'),
    (situation) => {
      const [place, visit] = [placeOf(situation.body), visitOf(situation)];
      return (
        place !== undefined && visit && visit.place.id !== place && at(`The visit is booked for ${visit.place.id}.`)
      );
    },
    withVisit,
  ),
  onItem(
    nwf('1026'),
    (line, situation) =>
      !qualificationOf(line, situation) && {
        pointer: '/qualification/id',
        hint: 'Name a qualification that you made.',
      },
    qualified,
  ),
  onItem(
    nwf('1022'),
    (line, situation) => {
      const found = qualificationOf(line, situation);
      const stale =
        found && (found.qualificationResult !== 'qualified' || toInstant(found.expirationDate) <= situation.now);
      return (
        stale && {
          pointer: '/qualification/id',
          hint: 'The qualification is unqualified or has expired. Qualify again.',
        }
      );
    },
    qualified,
  ),
];
