// How tickets are found: by rules, by line tests, and by the list's filters.
import { linkOf, products, withDependants } from '../inventory/product.ts';
import type { Knowledge, Table } from '../rulebook/facts.ts';
import { partyIn, referredId } from '../wire/common.ts';
import { isComplaint, isOpen, productIdsOf, type Ticket } from './ticket.ts';

/** A ticket, with what the provider knows and the API does not show. */
export type TicketFact = Ticket & {
  /** The links of its products, which outlast a device that is swapped. */
  links?: readonly string[];
};

const openOn = (product: string) => `openOn:${product}`;
const faultsOn = (product: string) => `faultsOn:${product}`;

/** The filters that a list is indexed by. `externalId` and `entity` each stand alone. */
export interface Listing {
  ticketType?: string;
  status?: string;
  externalId?: string;
  entity?: string;
}

export const listed = (owner: string, { ticketType, status, externalId, entity }: Listing): string =>
  `list:${JSON.stringify([owner, ticketType, status, externalId, entity])}`;

export const tickets: Table<TicketFact> = {
  name: 'tickets',
  keys(ticket) {
    const { ticketType, status, externalId, relatedEntity = [], links = [] } = ticket;
    const touched = [...productIdsOf(ticket), ...links];
    const listings: Listing[] = [
      { ticketType },
      { status },
      { ticketType, status },
      ...(externalId === undefined ? [] : [{ externalId }]),
      ...relatedEntity.map((entity) => ({ entity: referredId(entity) })),
    ];
    const owner = partyIn(ticket.relatedParty, 'owner') ?? '';
    return [
      ...new Set([
        ...(isOpen(ticket) && !isComplaint(ticket) ? touched.map(openOn) : []),
        ...(ticketType === 'fault' ? touched.map(faultsOn) : []),
        ...listings.map((listing) => listed(owner, listing)),
      ]),
    ];
  },
};

function onLines(known: Knowledge, productIds: readonly string[], key: (product: string) => string): TicketFact[] {
  const onLine = productIds.flatMap((id) => {
    const product = known.one(products, id);
    const link = product && linkOf(known, product);
    return [id, ...(link ? withDependants(known, link).map((each) => each.id) : [])];
  });
  const found = [...new Set(onLine)].flatMap((id) => known.all(tickets, key(id)));
  return [...new Map(found.map((ticket) => [ticket.id, ticket])).values()];
}

/** The open faults, assists, mass faults and planned work on the lines of these products or links. */
export const openTicketsOn = (known: Knowledge, productIds: readonly string[]): TicketFact[] =>
  onLines(known, productIds, openOn);

/** Every fault that was ever reported on the lines of these products. */
export const faultHistoryOf = (known: Knowledge, productIds: readonly string[]): TicketFact[] =>
  onLines(known, productIds, faultsOn);

/** What impairs the line of a product or link now: unrepaired faults and mass faults, and planned work under way. */
export const disruptionsOn = (known: Knowledge, productId: string): TicketFact[] =>
  openTicketsOn(known, [productId]).filter(
    ({ ticketType, status }) => ticketType !== 'technicalAssist' && status !== 'resolved' && status !== 'planned',
  );
