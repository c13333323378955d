import {
  buildAssist,
  buildComplaint,
  buildFault,
  buildFinancialComplaint,
  buildMassFault,
  noteOf,
  slotOf,
} from '../../apis/ticket/builders.ts';
import { CLASS_OF, type OperatorType } from '../../apis/ticket/ticket-types.ts';
import { reference } from '../../base/wire/common.ts';
import {
  customer,
  example,
  idOf,
  linkId,
  operator,
  TICKET_EXTERNAL_ID as externalId,
  type ExampleContext,
  type RequestExample,
} from './example.ts';

export function ticketExamples({ now, slot }: ExampleContext): RequestExample[] {
  const id = idOf('troubleTicket');
  const common = { operator, externalId, customer, products: [linkId], description: 'Usługa nie działa od rana' };
  const grievance = { ...common, justification: 'Przerwa trwała trzy dni' };
  const technician = { name: 'Jan Przykładowy', number: '+48500000001' };
  const note = [noteOf({ text: 'Przerwa zaczęła się w poniedziałek', author: operator, date: now })];
  const patch = (type: OperatorType, changes: object) => ({
    id,
    '@type': CLASS_OF[type],
    '@baseType': 'TroubleTicket',
    ...changes,
  });
  const task = (type: string) => ({ '@type': type, '@baseType': 'ResourceTask', description: 'Rezygnacja klienta' });

  const [OPEN, PATCH] = ['POST troubleTicket', 'PATCH troubleTicket'] as const;
  return [
    example('fault', OPEN, 'Report a fault on a line', buildFault({ ...common, symptoms: ['11008'] })),
    example(
      'mass-fault',
      OPEN,
      'Report a mass fault',
      buildMassFault({ ...common, symptoms: ['20001'], noticed: now, pduId: 'PDU-1' }),
    ),
    example('complaint', OPEN, 'Complain about a service', buildComplaint({ ...grievance, reason: '16' })),
    example(
      'financial-complaint',
      OPEN,
      'Complain about an invoice',
      buildFinancialComplaint({ ...grievance, reason: '15007', invoiceNumber: 'FV/1' }),
    ),
    example(
      'technical-assist',
      OPEN,
      'Ask for a joint visit of two technicians',
      buildAssist({ ...common, slot: slot(3), technician }),
    ),
    example('fault-confirm', PATCH, 'Confirm a repair', patch('fault', { status: 'closed' })),
    example('fault-refuse', PATCH, 'Refuse a repair', patch('fault', { status: 'inprogress' })),
    example('complaint-answer', PATCH, "Answer the provider's question", patch('complaint', { note })),
    example(
      'technical-assist-move',
      PATCH,
      'Move a joint visit',
      patch('technicalAssist', { appointmentTimeSlot: slotOf(slot(5)) }),
    ),
    example('fault-cancel', 'POST cancelFaultTicketTask', 'Ask to cancel a fault', {
      ...task('CancelFaultTicketTask'),
      cancelReasonCode: '15001',
      faultTicket: reference(CLASS_OF.fault, id),
    }),
    example('technical-assist-cancel', 'POST cancelAssistTicketTask', 'Ask to cancel a joint visit', {
      ...task('CancelAssistTicketTask'),
      assistTicket: reference(CLASS_OF.technicalAssist, id),
    }),
  ];
}
