// The rule of GET troubleTicket. A mistyped filter is refused, because ignoring it would return every ticket.
import { EVERYWHERE } from '../../../base/rulebook/common-warnings.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import { FILTERS } from '../filters.ts';

const filters = new Map(Object.entries(FILTERS));

const ticketFilter = defineRule(
  'TicketFilter',
  'Nieprawidłowa wartość parametru zapytania: <parametr>',
  'Each filter is one that the list has, with a value that a ticket can have.',
  { status: 400, code: 28, assumed: true },
);

const checkFilters = ({ query }: RuleContext): Findings =>
  Object.entries(query).flatMap(([name, value]) => {
    const codec = filters.get(name.replace(/\.eq$/, ''));
    if (value === undefined || EVERYWHERE.includes(name) || codec?.is(value)) return [];
    const hint = codec
      ? `Expected ${codec.name}, but got ${quote(value)}.`
      : `There is no filter ${quote(name)}. Use: ${[...filters.keys()].join(', ')}.`;
    return [{ pointer: '', values: [name], hint }];
  });

export const listingRules = [binder<RuleContext>().onRequest(ticketFilter, checkFilters)];
