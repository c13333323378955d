// What the query of a GET may say. The rule and the simulator's list both read it here.
import { parseInstant, type Instant } from '../../base/calendar/time.ts';
import { inDay } from './days.ts';

export const FILTERS = ['id', 'creationDate', 'lifecycleState', 'type', 'attachment.id'] as const;

export const SORTABLE = [
  'id',
  'name',
  'description',
  'lifecycleState',
  'type',
  'version',
  'creationDate',
  'lastUpdate',
] as const;

/** Reads a TMF630 `sort`, such as `type,-creationDate`. A term has no `field` if its name is not sortable. */
export const sortTermsOf = (sort: string | undefined) =>
  (sort?.split(',') ?? []).map((term) => {
    const name = term.trim().replace(/^[-+]/, '');
    return { name, field: SORTABLE.find((each) => each === name), sign: term.trim().startsWith('-') ? -1 : 1 };
  });

/** Returns the test that a `creationDate` filter stands for, or undefined if it is neither an instant nor a day. */
export function creationFilterOf(sent: string): ((at: Instant) => boolean) | undefined {
  // In a query, a plus that was not escaped arrives as a space.
  const wanted = sent.replace(' ', '+');
  const instant = parseInstant(wanted, 'required');
  return instant === undefined ? inDay(wanted) : (at) => at === instant;
}
