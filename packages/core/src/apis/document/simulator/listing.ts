import { parseInstant, toInstant, type Instant } from '../../../base/calendar/time.ts';
import { refusal } from '../../../base/wire/error.ts';
import { quote } from '../../../base/wire/json.ts';
import { dateTime } from '../../../base/wire/shape.ts';
import type { Call, Reply } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { cutPage, showPage } from '../../../simulator/requests/replies.ts';
import { DOCUMENT_STATES, listedAs, withAttachment, type WHDocument } from '../codecs.ts';
import { inDay } from '../days.ts';
import { documentKind as kind } from '../kind.ts';
import { FILTERS } from '../operations.ts';

type Query = Call['query'];

const SORTABLE = [
  'id',
  'name',
  'description',
  'lifecycleState',
  'type',
  'version',
  'creationDate',
  'lastUpdate',
] as const;

function among<Name extends string>(names: readonly Name[], value: string, parameter: string, what: string): Name {
  const found = names.find((name) => name === value);
  if (found) return found;
  throw refusal('InvalidParameter', `There is no ${what} ${quote(value)}. Use one of: ${names.join(', ')}.`, parameter);
}

function createdAt(sent: string): (document: WHDocument) => boolean {
  // In a query, a plus that was not escaped arrives as a space.
  const wanted = sent.replace(' ', '+');
  const instant = parseInstant(wanted, 'required');
  const matches = instant === undefined ? inDay(wanted) : (at: Instant) => at === instant;
  if (matches) return ({ creationDate }) => matches(toInstant(creationDate));
  const hint = `creationDate must be ${dateTime.name}, or a day, such as 2026-12-28+01:00.`;
  throw refusal('InvalidParameter', hint, 'creationDate');
}

function filterOf(query: Query): (document: WHDocument) => boolean {
  const created = query.creationDate === undefined ? () => true : createdAt(query.creationDate);
  const attachment = query['attachment.id'];
  return (document) =>
    (['id', 'lifecycleState', 'type'] as const).every(
      (field) => (query[field] ?? document[field]) === document[field],
    ) &&
    (attachment === undefined || document.attachment.some(({ id }) => id === attachment)) &&
    created(document);
}

/** Returns the comparator for a TMF630 `sort`, such as `type,-creationDate`. Equal documents stay in upload order. */
function orderOf(sort: string | undefined): (a: WHDocument, b: WHDocument) => number {
  const terms = (sort?.split(',') ?? []).map((term) => ({
    field: among(SORTABLE, term.trim().replace(/^[-+]/, ''), 'sort', 'field to sort by called'),
    sign: term.trim().startsWith('-') ? -1 : 1,
  }));
  return (a, b) => {
    for (const { field, sign } of terms) {
      const rank = (of: WHDocument) =>
        field === 'creationDate' || field === 'lastUpdate' ? toInstant(of[field]) : (of[field] ?? '');
      const [first, second] = [rank(a), rank(b)];
      if (first !== second) return first < second ? -sign : sign;
    }
    return 0;
  };
}

/**
 * Lists the sender's documents, oldest first unless `sort` is given. An index narrows the list before any is loaded.
 */
export async function listDocuments(work: Work, call: Call): Promise<Reply> {
  const { query, sender, page } = call;
  const { id, type, lifecycleState, creationDate, sort, 'attachment.id': attachment } = query;
  for (const name of Object.keys(query).filter((each) => query[each] !== undefined))
    among([...FILTERS, 'sort', 'fields', 'offset', 'limit'], name, name, 'parameter');
  if (lifecycleState !== undefined) among(DOCUMENT_STATES, lifecycleState, 'lifecycleState', 'state');

  const key = attachment === undefined ? listedAs(sender, type, lifecycleState) : withAttachment(attachment);
  if ((id ?? attachment ?? creationDate ?? sort) === undefined) return showPage(work, kind, key, call);

  const [wanted, order] = [filterOf(query), orderOf(sort)];
  const candidates = id === undefined ? await work.browse(kind, key) : [await work.load(kind, id)];
  const found = candidates.flatMap((each) => (each?.owner === sender && wanted(each.body) ? [each.body] : []));
  return cutPage(found.sort(order), page);
}
