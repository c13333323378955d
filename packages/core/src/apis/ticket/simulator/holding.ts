// A fault waits under a mass fault or planned work, and an assist waits for a repair.
import { formatInstant } from '../../../base/calendar/time.ts';
import { quote } from '../../../base/wire/json.ts';
import { dateTime, idOrNumber, struct } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onChange, onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Ticket } from '../codecs.ts';
import { ticketKind } from '../kind.ts';
import type { StoredTicket } from '../stored.ts';
import { heldUnder, openFaultsOn, openTicketsOn, tickets } from '../table.ts';
import { isFault, isOutage, TICKET_TYPES } from '../ticket-types.ts';
import { expectedFrom, noteText, withNote, withRenewedDate } from './contents.ts';
import { futureDate, refuseOtherFields } from './input.ts';

const nameInNotes = ({ ticketType, id }: Ticket) => `${TICKET_TYPES[ticketType].nameInNotes} ${id}`;
const isUnderWay = (ticket: Ticket | undefined) =>
  ticket !== undefined && isOutage(ticket) && ticket.status === 'inprogress';

const outageOnLineOf = async (work: Work, fault: StoredTicket) =>
  (await decide(work, (facts) => openTicketsOn(facts, fault.data.links))).find(isUnderWay);

const holdFault = (work: Work, fault: StoredTicket, outage: Ticket, text?: string) =>
  work.step(ticketKind, fault, 'hold', {
    body: withNote(withNote(fault.body, nameInNotes(outage), work.now), text, work.now),
    data: { ...fault.data, heldUnder: outage.id },
  });

async function releaseFault(work: Work, fault: StoredTicket) {
  const outage = await work.load(ticketKind, fault.data.heldUnder ?? '');
  const body = withNote(fault.body, outage && `Odłączono: ${nameInNotes(outage.body)}`, work.now);
  return work.step(ticketKind, fault, 'release', {
    body: withRenewedDate(body, work.now, work.config.policy),
    data: { ...fault.data, heldUnder: undefined },
  });
}

export const holdingEvents = [
  /**
   * A fault is released when the mass fault or planned work ends on its line. An assist is released on the date of the
   * repair, once it has one.
   * @event troubleTicket hold
   * @param under For a fault: the id of the mass fault or planned work. By default it is the one under way on the
   *   fault's line.
   * @param until For an assist: the date of the repair.
   * @param text A note to add.
   */
  onEvent(
    ticketKind,
    'hold',
    async (work, ticket, input) => {
      const { under, until, text } = input;
      if (!isFault(ticket.body)) {
        refuseOtherFields(input, ['until', 'text'], 'holding an assist');
        const expectedResolutionDate =
          until === undefined ? ticket.body.expectedResolutionDate : futureDate(work, 'until', until);
        return work.step(ticketKind, ticket, 'hold', {
          body: { ...withNote(ticket.body, text, work.now), expectedResolutionDate },
          data: { ...ticket.data, repairDated: until !== undefined },
        });
      }
      refuseOtherFields(input, ['under', 'text'], 'holding a fault');
      const outage = await (under === undefined
        ? outageOnLineOf(work, ticket)
        : decide(work, (facts) => facts.one(tickets, String(under))));
      if (outage && (isUnderWay(outage) || outage.status === 'planned')) return holdFault(work, ticket, outage, text);
      const lack =
        under === undefined ? 'None is under way on its line: name one in "under"' : `${quote(under)} is not one`;
      throw new ControlError(409, `A fault is held under an unfinished mass fault or planned work. ${lack}.`);
    },
    struct({}, { under: idOrNumber, until: dateTime, text: noteText }),
  ),
  onEvent(ticketKind, 'release', (work, ticket) => {
    const { body } = ticket;
    if (isFault(body)) return releaseFault(work, ticket);
    const expectedResolutionDate = expectedFrom(work.now, body, work.config.policy);
    return work.step(ticketKind, ticket, 'release', {
      body: { ...body, resolutionDate: formatInstant(work.now), expectedResolutionDate },
    });
  }),
];

/** When an outage begins, the faults on its lines are held. Each is released when the outage ends on its line. */
export const followOutages = onChange(ticketKind, async (work, { before, after }) => {
  if (!isOutage(after.body)) return;
  if (isUnderWay(after.body) && !isUnderWay(before?.body)) {
    for (const link of after.data.links) {
      for (const { id } of await work.find(ticketKind, openFaultsOn(link))) {
        const fault = await work.load(ticketKind, id);
        if (fault?.state === 'inprogress') await holdFault(work, fault, after.body);
      }
    }
    return;
  }
  const repaired = new Set(before?.data.links);
  for (const link of after.data.links) repaired.delete(link);
  for (const { id } of await work.find(ticketKind, heldUnder(after.id))) {
    const fault = await work.load(ticketKind, id);
    if (fault?.state !== 'held') continue;
    if (isUnderWay(after.body) && !fault.data.links.some((link) => repaired.has(link))) continue;
    const other = await outageOnLineOf(work, fault);
    const released = await releaseFault(work, fault);
    if (other) await holdFault(work, released, other);
  }
});
