// How a ticket of each type is opened.
import {
  buildAssist,
  buildComplaint,
  buildFault,
  buildFinancialComplaint,
  buildMassFault,
  type Ticket,
} from '@mwdk/core';
import { valueOf } from '@mwdk/core/wire';
import { installLine, type OrderOptions } from './order-openings.ts';
import { customer, type Stage } from './stage.ts';

export type TicketOptions = Pick<OrderOptions, 'operator' | 'linkId' | 'externalId'>;

/** Planned work on the line of a product, weeks ahead. */
export async function planWork(stage: Stage, productId: string): Promise<string> {
  const start = (await stage.slotIn(20)).startDateTime;
  return announce(stage, { type: 'planWork', lines: [productId], start });
}

async function announce({ simulator }: Stage, event: { type: string; lines: string[]; start?: string }) {
  const [{ id }] = (await simulator.act({ resource: 'troubleTicket', ...event })) as [Ticket];
  return id;
}

/** Gives the id of a ticket in its first state. By default its line is new, so that no other ticket is in its way. */
export async function openTicket(stage: Stage, type: Ticket['ticketType'], options: TicketOptions): Promise<string> {
  const { operator = stage.operator, externalId } = options;
  const linkId = options.linkId ?? (await installLine(stage, { operator })).linkId;
  if (type === 'oiMassFault') return announce(stage, { type: 'openMassFault', lines: [linkId] });
  if (type === 'plannedWork') return planWork(stage, linkId);

  const [noticed, slot] = [await stage.now(), await stage.slotIn(5)];
  const common = { operator, externalId, customer, products: [linkId], description: 'Zgłoszenie testowe' };
  const grievance = { ...common, justification: 'Uzasadnienie testowe' };
  const technician = { name: 'Technik Testowy', number: '+48500000001' };
  const onLine = await stage.client(operator).products.onLink(linkId);
  const pduId = onLine.map(({ characteristic }) => valueOf(characteristic, 'idPdu')).find(Boolean) ?? 'PDU-1';
  const request = {
    fault: () => buildFault({ ...common, symptoms: ['11008'] }),
    massFault: () => buildMassFault({ ...common, symptoms: ['20001'], noticed, pduId }),
    complaint: () => buildComplaint({ ...grievance, reason: '16' }),
    financialComplaint: () => buildFinancialComplaint({ ...grievance, reason: '15007', invoiceNumber: 'FV/1' }),
    technicalAssist: () => buildAssist({ ...common, slot, technician }),
  }[type]();
  return (await stage.client(operator).tickets.open(request)).id;
}
