import { toInstant } from '../../../base/calendar/time.ts';
import type { Call, Reply } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { cutPage, showPage } from '../../../simulator/requests/replies.ts';
import { listedAs, withAttachment, type WHDocument } from '../codecs.ts';
import { documentKind as kind } from '../kind.ts';
import { creationFilterOf, sortTermsOf } from '../query.ts';

type Query = Call['query'];

function filterOf(query: Query): (document: WHDocument) => boolean {
  const created = query.creationDate === undefined ? () => true : creationFilterOf(query.creationDate);
  const attachment = query['attachment.id'];
  return (document) =>
    (['id', 'lifecycleState', 'type'] as const).every(
      (field) => (query[field] ?? document[field]) === document[field],
    ) &&
    (attachment === undefined || document.attachment.some(({ id }) => id === attachment)) &&
    created?.(toInstant(document.creationDate)) === true;
}

/** Returns the comparator for a TMF630 `sort`, such as `type,-creationDate`. Equal documents stay in upload order. */
function orderOf(sort: string | undefined): (a: WHDocument, b: WHDocument) => number {
  const terms = sortTermsOf(sort);
  return (a, b) => {
    for (const { field, sign } of terms) {
      if (!field) continue;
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
  const key = attachment === undefined ? listedAs(sender, type, lifecycleState) : withAttachment(attachment);
  if ((id ?? attachment ?? creationDate ?? sort) === undefined) return showPage(work, kind, key, call);

  const [wanted, order] = [filterOf(query), orderOf(sort)];
  const candidates = id === undefined ? await work.browse(kind, key) : [await work.load(kind, id)];
  const found = candidates.flatMap((each) => (each?.owner === sender && wanted(each.body) ? [each.body] : []));
  return cutPage(found.sort(order), page);
}
