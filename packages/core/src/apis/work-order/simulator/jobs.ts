// What an order or a ticket asks of the technicians, as it now stands.
import { MINUTE, toInstant } from '../../../base/calendar/time.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { appointmentKind } from '../../appointment/kind.ts';
import { productKind } from '../../inventory/kind.ts';
import type { StoredOrder } from '../../ordering/stored.ts';
import { productIdsOf } from '../../ticket/codecs.ts';
import type { StoredTicket } from '../../ticket/stored.ts';
import { TICKET_TYPES } from '../../ticket/ticket-types.ts';
import type { Person } from '../codecs.ts';
import { RESIGNATION } from '../dictionaries.ts';
import type { Visit } from '../kind.ts';

/** Work that has not ended. If it has no visit, it is on hold. */
export interface OpenJob {
  id: string;
  owner: string;
  externalId: string | undefined;
  customer: Person | undefined;
  place: string | undefined;
  link?: string | undefined;
  visit: Visit | undefined;
}

export type Job = OpenJob | { id: string; ending: 'finish' | 'complete'; substatus?: string | undefined };

const visitIn = (period: { startDateTime: string; endDateTime: string }): Visit => ({
  start: toInstant(period.startDateTime),
  end: toInstant(period.endDateTime),
});

function customerIn(parties: readonly { role: string; name?: string; number?: string }[]): Person | undefined {
  const { name, number } = parties.find(({ role }) => role === 'customer') ?? {};
  if (name === undefined) return undefined;
  return { '@type': 'Person', '@baseType': 'Party', name, role: 'customer', ...(number !== undefined && { number }) };
}

export async function jobOfOrder(work: Work, { id, owner, state, body, data }: StoredOrder): Promise<Job> {
  if (state === 'completed' || state === 'pending.registration') return { id, ending: 'complete' };
  if (state === 'cancelled') return { id, ending: 'finish', substatus: RESIGNATION };
  if (state === 'failed' || state === 'pending.rtn')
    return { id, ending: 'finish', substatus: body.additionalState?.description };
  const visit = state === 'inprogress' ? data.visit : undefined;
  const appointment = visit && (await work.load(appointmentKind, visit.id));
  return {
    id,
    owner,
    externalId: body.externalId,
    customer: customerIn(body.relatedParty),
    place: appointment?.body.place.id,
    visit: visit && { start: visit.start, end: visit.end },
  };
}

export const needsTechnician = ({ body: { ticketType } }: StoredTicket): boolean =>
  TICKET_TYPES[ticketType].visitField !== undefined;

export async function jobOfTicket(work: Work, { id, owner, enteredAt, body, data }: StoredTicket): Promise<Job> {
  if (body.status === 'closed') return { id, ending: 'complete' };
  if (body.status === 'resolved') return { id, ending: 'finish' };
  if (body.status === 'cancelled') return { id, ending: 'finish', substatus: RESIGNATION };
  const { visitField } = TICKET_TYPES[body.ticketType];
  const slot = visitField && body[visitField];
  // A visit that was over before the ticket resumed cannot take place again.
  const agreed = slot && toInstant(slot.endDateTime) > enteredAt ? slot : undefined;
  const end = toInstant(body.expectedResolutionDate);
  const visit = agreed ? visitIn(agreed) : { start: end - work.config.policy.workOrder.repairMinutes * MINUTE, end };
  const [link] = data.links;
  const product = await work.load(productKind, link ?? productIdsOf(body)[0] ?? '');
  return {
    id,
    owner,
    externalId: body.externalId,
    customer: customerIn(body.relatedParty),
    place: product?.body.place?.id,
    link,
    visit: body.status === 'inprogress' ? visit : undefined,
  };
}
