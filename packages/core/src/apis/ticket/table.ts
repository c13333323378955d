// How tickets are found: by rules, by line tests, and by the list's filters.
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { linkOf, products, withDependants, type Product } from '../inventory/codecs.ts';
import { isComplaint, isOpen, productIdsOf, type Ticket } from './codecs.ts';
import { listKeysOf } from './filters.ts';

/** A ticket, with what the provider knows and the API does not show. */
export type TicketFact = Ticket & {
  /** The links of its products, which outlast a device that is swapped. */
  links?: readonly string[];
  /** The mass fault or planned work that a fault is held under. */
  heldUnder?: string;
  /** The speed from before this fault's repair lowered it. */
  loweredFrom?: string;
};

const openOn = (product: string) => `openOn:${product}`;
const faultsOn = (product: string) => `faultsOn:${product}`;
export const openFaultsOn = (link: string): string => `openFaultsOn:${link}`;
export const heldUnder = (outage: string): string => `heldUnder:${outage}`;

export const tickets: Table<TicketFact> = {
  name: 'tickets',
  keys(ticket) {
    const touched = [...productIdsOf(ticket), ...(ticket.links ?? [])];
    return [
      ...new Set([
        ...(isOpen(ticket) && !isComplaint(ticket) ? touched.map(openOn) : []),
        ...(ticket.ticketType === 'fault' ? touched.map(faultsOn) : []),
        ...(ticket.ticketType === 'fault' && isOpen(ticket) ? (ticket.links ?? []).map(openFaultsOn) : []),
        ...(ticket.status === 'held' && ticket.heldUnder !== undefined ? [heldUnder(ticket.heldUnder)] : []),
        ...listKeysOf(ticket),
      ]),
    ];
  },
};

function linkOfId(facts: FactReader, id: string): Product | undefined {
  const product = facts.one(products, id);
  return product && linkOf(facts, product);
}

/** Every active product on the lines of these products. */
export function productsOnLines(facts: FactReader, productIds: readonly string[]): Product[] {
  const links = linksOf(facts, productIds).flatMap((id) => facts.one(products, id) ?? []);
  return links.flatMap((link) => withDependants(facts, link));
}

function onLines(facts: FactReader, productIds: readonly string[], key: (product: string) => string): TicketFact[] {
  const onLine = [...productIds, ...productsOnLines(facts, productIds).map(({ id }) => id)];
  const found = [...new Set(onLine)].flatMap((id) => facts.all(tickets, key(id)));
  return [...new Map(found.map((ticket) => [ticket.id, ticket])).values()];
}

/** The open faults, assists, mass faults and planned work on the lines of these products or links. */
export const openTicketsOn = (facts: FactReader, productIds: readonly string[]): TicketFact[] =>
  onLines(facts, productIds, openOn);

/** Every fault that was ever reported on the lines of these products. */
export const faultHistoryOf = (facts: FactReader, productIds: readonly string[]): TicketFact[] =>
  onLines(facts, productIds, faultsOn);

/** What impairs the line of a product or link now: unrepaired faults and mass faults, and planned work under way. */
export const disruptionsOn = (facts: FactReader, productId: string): TicketFact[] =>
  openTicketsOn(facts, [productId]).filter(
    ({ ticketType, status }) => ticketType !== 'technicalAssist' && status !== 'resolved' && status !== 'planned',
  );

/** The links of these products. */
export const linksOf = (facts: FactReader, productIds: readonly string[]): string[] => [
  ...new Set(productIds.flatMap((id) => linkOfId(facts, id)?.id ?? [])),
];
