import { casesOf } from '../../../base/rulebook/rule-case.fixtures.ts';

const { passes, fails } = casesOf('GET troubleTicket');
const bad = (name) => ({
  message: `Nieprawidłowa wartość parametru zapytania: ${name}`,
  pointer: '',
  status: 400,
  code: 28,
});

export default [
  passes('TicketFilter', 'filters with paging', undefined, {
    query: { status: 'held', 'ticketType.eq': 'fault', limit: '5' },
  }),
  fails('TicketFilter', 'an unknown filter', undefined, bad('state'), { query: { state: 'held' } }),
  fails('TicketFilter', 'an impossible value', undefined, bad('status'), { query: { status: 'open' } }),
];
