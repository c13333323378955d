// Opens a ticket of any type.
import {
  buildAssist,
  buildComplaint,
  buildFault,
  buildFinancialComplaint,
  buildMassFault,
  type Ticket,
} from '@mwdk/core';
import { valueOf } from '@mwdk/core/wire';
import type { KitContext } from './context.ts';
import { TEST_CUSTOMER as customer } from './journey.ts';
import { installLine, type OrderOptions } from './orders.ts';

export type TicketOptions = Pick<OrderOptions, 'operator' | 'linkId' | 'externalId'>;

/** Announces planned work on a product's line, 20 working days ahead, and returns the id of its ticket. */
export async function planWork(kit: KitContext, productId: string): Promise<string> {
  const start = (await kit.slotIn(20)).startDateTime;
  return announce(kit, { type: 'planWork', lines: [productId], start });
}

async function announce({ simulator }: KitContext, event: { type: string; lines: string[]; start?: string }) {
  const [{ id }] = (await simulator.act({ resource: 'troubleTicket', ...event })) as [Ticket];
  return id;
}

/** Returns the id of a ticket in its initial state. By default its line is new, so that no other ticket conflicts with it. */
export async function openTicket(kit: KitContext, type: Ticket['ticketType'], options: TicketOptions): Promise<string> {
  const { operator = kit.operator, externalId } = options;
  const linkId = options.linkId ?? (await installLine(kit, { operator })).linkId;
  if (type === 'oiMassFault') return announce(kit, { type: 'openMassFault', lines: [linkId] });
  if (type === 'plannedWork') return planWork(kit, linkId);

  const [noticed, slot] = [await kit.now(), await kit.slotIn(5)];
  const common = { operator, externalId, customer, products: [linkId], description: 'Zgłoszenie testowe' };
  const grievance = { ...common, justification: 'Uzasadnienie testowe' };
  const technician = { name: 'Technik Testowy', number: '+48500000001' };
  const onLine = await kit.client(operator).products.onLink(linkId);
  const pduId = onLine.map(({ characteristic }) => valueOf(characteristic, 'idPdu')).find(Boolean) ?? 'PDU-1';
  const request = {
    fault: () => buildFault({ ...common, symptoms: ['11008'] }),
    massFault: () => buildMassFault({ ...common, symptoms: ['20001'], noticed, pduId }),
    complaint: () => buildComplaint({ ...grievance, reason: '16' }),
    financialComplaint: () => buildFinancialComplaint({ ...grievance, reason: '15007', invoiceNumber: 'FV/1' }),
    technicalAssist: () => buildAssist({ ...common, slot, technician }),
  }[type]();
  return (await kit.client(operator).tickets.open(request)).id;
}
