import { casesOf, NOW } from '../../../base/rulebook/rule-case.fixtures.ts';
import { ticketFact, ticketFacts } from '../ticket.fixtures.ts';

function casesFor(subject, type, field, more) {
  const { passes, fails } = casesOf(`POST cancel${subject}TicketTask`, { now: NOW, sender: '4', facts: ticketFacts });
  const task = {
    '@type': `Cancel${subject}TicketTask`,
    '@baseType': 'ResourceTask',
    description: 'Już działa',
    [field]: { id: '900', '@referredType': `${subject}Ticket` },
    ...more,
  };
  const stored = (ticket, state) => ({
    facts: { tickets: [ticket], [`cancel${subject}TicketTasks`]: state ? [{ ...task, id: '1', state }] : [] },
  });
  const open = ticketFact(type, 'inprogress');
  const [exists, version] = [`ValidateCancelled${subject}Exists`, `ValidateCancelled${subject}Mwd`];
  const refused = {
    message:
      'Brak wskazanego zgłoszenia w systemie lub zgłoszenie nie należy do OA lub zgłoszenie w statusie uniemożliwiającym przyjęcie anulowania',
    pointer: `/${field}`,
  };
  return [
    ...['acknowledged', 'inprogress', 'held', 'resolved'].map((status) =>
      passes(exists, status, task, stored({ ...open, status })),
    ),
    passes(exists, 'an earlier task that failed', task, stored(open, 'failed')),
    ...['rejected', 'closed', 'cancelled'].map((status) =>
      fails(exists, status, task, refused, stored({ ...open, status })),
    ),
    fails(exists, 'no such ticket', task, refused),
    fails(exists, 'a complaint', task, refused, stored(ticketFact('complaint', 'inprogress'))),
    fails(exists, "another operator's ticket", task, refused, { ...stored(open), sender: '7' }),
    fails(exists, 'a ticket that is being cancelled', task, refused, stored(open, 'acknowledged')),
    passes(version, 'a ticket of v2', task, stored(open)),
    fails(
      version,
      'a ticket of v1',
      task,
      { message: 'Anulowany zasób został zarejestrowny w innej wersji MWD', pointer: `/${field}`, status: 422 },
      stored({ ...open, href: '/troubleTicketManagement/v1/troubleTicket/900' }),
    ),
  ];
}

export default [
  ...casesFor('Fault', 'fault', 'faultTicket', { cancelReasonCode: '15001' }),
  ...casesFor('Assist', 'technicalAssist', 'assistTicket'),
];
