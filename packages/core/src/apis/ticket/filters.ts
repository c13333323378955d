// The filters of the list of tickets, and the index that serves them.
import type { Envelope } from '../../base/rulebook/context.ts';
import { partyIn, referredId } from '../../base/wire/common.ts';
import { id, label, type TypeOf } from '../../base/wire/shape.ts';
import type { Ticket } from './codecs.ts';
import { priority, severity, ticketStatus, ticketType } from './parts.ts';

/** Each of these filters has few values, so every combination of them is indexed. */
const BROAD = { ticketType, status: ticketStatus, severity, priority };
/** Each of these filters selects few tickets, so it is indexed alone. */
const NARROW = { id, externalId: label(), 'relatedEntity.id': id };

export const FILTERS = { ...BROAD, ...NARROW };

/** The filters of `client.tickets.list`. A ticket must match every filter that is given. */
export type TicketFilters = { [Name in keyof typeof FILTERS]?: TypeOf<(typeof FILTERS)[Name]> };

type Name = keyof typeof FILTERS;
export type Term = readonly [name: Name, value: string];

const broad = Object.keys(BROAD) as Name[];
const narrow = Object.keys(NARROW) as Name[];

const valuesIn = (ticket: Ticket, name: Name): string[] =>
  name === 'relatedEntity.id' ? (ticket.relatedEntity ?? []).map(referredId) : [ticket[name] ?? []].flat();

const keyOf = (owner: string, terms: readonly Term[]) => `list:${JSON.stringify([owner, ...terms.flat()])}`;

export function listKeysOf(ticket: Ticket): string[] {
  const termsOf = (name: Name) => valuesIn(ticket, name).map((value): Term => [name, value]);
  const combinations = broad
    .flatMap(termsOf)
    .reduce<Term[][]>((found, term) => [...found, ...found.map((terms) => [...terms, term])], [[]]);
  const owner = partyIn(ticket.relatedParty, 'owner') ?? '';
  return [...combinations, ...narrow.flatMap(termsOf).map((term) => [term])].map((terms) => keyOf(owner, terms));
}

/** Returns the index key that serves a query, and the remaining filters, which the index does not apply. */
export function queryPlanOf(owner: string, query: NonNullable<Envelope['query']>): { key: string; rest: Term[] } {
  const given = (names: Name[]) =>
    names.flatMap((name): Term[] => {
      const value = query[name] ?? query[`${name}.eq`];
      return value === undefined ? [] : [[name, value]];
    });
  const [first, ...others] = given(narrow);
  return first
    ? { key: keyOf(owner, [first]), rest: [...others, ...given(broad)] }
    : { key: keyOf(owner, given(broad)), rest: [] };
}

export const matches = (ticket: Ticket, terms: readonly Term[]): boolean =>
  terms.every(([name, value]) => valuesIn(ticket, name).includes(value));
