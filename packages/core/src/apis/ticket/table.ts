// The table of stored tickets, with the index keys by which rules, line tests and lists find them.
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { linkOf, products, withDependants, type Product } from '../inventory/codecs.ts';
import { isOpen, productIdsOf } from './codecs.ts';
import { listKeysOf } from './filters.ts';
import type { TicketFact } from './stored.ts';
import { isFault, traitsOf } from './ticket-types.ts';

export const openOn = (product: string): string => `openOn:${product}`;
const faultsOn = (product: string) => `faultsOn:${product}`;
export const openFaultsOn = (link: string): string => `openFaultsOn:${link}`;
export const heldUnder = (outage: string): string => `heldUnder:${outage}`;

function blocksOrImpairs(ticket: TicketFact): boolean {
  const traits = traitsOf(ticket);
  return (traits?.blocksWith ?? traits?.impairs) !== undefined;
}

export const tickets: Table<TicketFact> = {
  name: 'tickets',
  keys(ticket) {
    const affected = [...productIdsOf(ticket), ...(ticket.links ?? [])];
    return [
      ...new Set([
        ...(isOpen(ticket) && blocksOrImpairs(ticket) ? affected.map(openOn) : []),
        ...(isFault(ticket) ? affected.map(faultsOn) : []),
        ...(isFault(ticket) && isOpen(ticket) ? (ticket.links ?? []).map(openFaultsOn) : []),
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

/** Returns every active product on the lines of these products. */
export function productsOnLines(facts: FactReader, productIds: readonly string[]): Product[] {
  const links = linksOf(facts, productIds).flatMap((id) => facts.one(products, id) ?? []);
  return links.flatMap((link) => withDependants(facts, link));
}

function onLines(facts: FactReader, productIds: readonly string[], key: (product: string) => string): TicketFact[] {
  const onLine = [...productIds, ...productsOnLines(facts, productIds).map(({ id }) => id)];
  const found = [...new Set(onLine)].flatMap((id) => facts.all(tickets, key(id)));
  return [...new Map(found.map((ticket) => [ticket.id, ticket])).values()];
}

/** Returns the open faults, assists, mass faults and planned work on the lines of these products or links. */
export const openTicketsOn = (facts: FactReader, productIds: readonly string[]): TicketFact[] =>
  onLines(facts, productIds, openOn);

/** Returns every fault that was ever reported on the lines of these products. */
export const faultHistoryOf = (facts: FactReader, productIds: readonly string[]): TicketFact[] =>
  onLines(facts, productIds, faultsOn);

/** Returns what is out of order on the line of a product or link. Planned work counts only once it has begun. */
export const impairmentsOf = (facts: FactReader, productId: string) =>
  openTicketsOn(facts, [productId])
    .filter(({ status }) => status !== 'resolved' && status !== 'planned')
    .flatMap((ticket) => traitsOf(ticket)?.impairs ?? []);

/** Returns the ids of the links that these products are on. */
export const linksOf = (facts: FactReader, productIds: readonly string[]): string[] => [
  ...new Set(productIds.flatMap((id) => linkOfId(facts, id)?.id ?? [])),
];
