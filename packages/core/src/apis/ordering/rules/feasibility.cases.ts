import { caseList, lines, resume } from './cases.fixtures.ts';
import { booked, line, order, ref, stored } from './orders.fixtures.ts';

const { cases, change, answer } = caseList();
export default cases;

const ending = line('1', 'delete', 'ACCESS', {}, { of: 'A-ACCESS' });
const disconnection = { current: stored(order([ending]), 'inprogress') };

change('DisconnectionLinesStay', 'Błąd funkcjonalny')
  .accepts('a new description', { description: 'Later' }, disconnection)
  .refuses('taking a line out', lines(ending), '/orderItem', { ...disconnection, assumed: true });

const naming = (visit) => resume({ id: '3', appointment: ref('Appointment', visit) });
const visits = (...appointments) => ({ facts: { appointments } });
const spent = booked('V', { status: 'failed' });

answer('OrderVisitIsAhead', 'Błąd funkcjonalny')
  .accepts('its own visit, still ahead', resume({ id: '3' }), visits(booked('V')))
  .accepts('a new visit', naming('W'), visits(spent, booked('W')))
  .refuses('a visit that failed', resume({ id: '3' }), '/orderItem', visits(spent))
  .refuses('one that is over', resume({ id: '3' }), '/orderItem', { ...visits(booked('V')), now: '2027-06-01' })
  .refuses(
    "another order's",
    naming('W'),
    '/orderItem',
    visits(spent, booked('W', { relatedEntity: [ref('ProductOrder', 'P')] })),
  );
