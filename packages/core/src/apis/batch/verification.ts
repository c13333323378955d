// Formal verification of priority links. The first rule that fails sets the rejection code.
import { addDuration, formatInstant, toInstant } from '../../base/calendar/time.ts';
import { linksOwnedBy, products } from '../inventory/codecs.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { quote } from '../../base/wire/json.ts';
import { batchRejection } from './dictionaries.ts';
import { linkFault } from './row-checks.ts';
import { forTable, listFaults, textOf, type Upload } from './rules.ts';
import { linkUpdatesOf, updateTableTasks } from './codecs.ts';
import { readWireTable } from './wire-file.ts';

const { onRequest } = binder<Upload>();

const rejecting = (
  id: string,
  code: keyof typeof batchRejection,
  summary: string,
  check: (upload: Upload) => Findings,
) =>
  onRequest(
    defineRule(id, batchRejection[code].description, summary, { code: Number(code) }),
    check,
    forTable('subjectPriorityLinks'),
  );

function linksIn(upload: Upload) {
  const owned = new Map(upload.all(products, linksOwnedBy(upload.sender)).map((link) => [link.id, link]));
  const named = readWireTable('subjectPriorityLinks', textOf(upload) ?? '').rows.map(([id = '']) => id);
  return { owned, named };
}

function checkInterval(upload: Upload): Findings {
  const interval = `P${upload.policy.batch.priorityLinksMonths}M`;
  const next = upload
    .all(updateTableTasks, linkUpdatesOf(upload.sender))
    .reduce(
      (latest, { lastUpdate }) => Math.max(latest, addDuration(toInstant(lastUpdate ?? upload.now), interval)),
      0,
    );
  const hint = `The next update can be made from ${formatInstant(next)}.`;
  return upload.now < next && { pointer: '', hint, assumed: true };
}

function checkLinks(upload: Upload): Findings {
  const { owned, named } = linksIn(upload);
  const faults = named.flatMap((id, index) =>
    linkFault(owned.get(id), upload.sender, upload)
      ? [{ row: index + 2, hint: `${quote(id)} is not an active fibre link of yours.` }]
      : [],
  );
  return faults.length > 0 && { pointer: '', hint: listFaults(faults) };
}

function checkShare(upload: Upload): Findings {
  const { owned, named } = linksIn(upload);
  const percent = upload.policy.batch.priorityLinksPercent;
  const count = new Set(named.filter((id) => owned.has(id))).size;
  const hint = `The file names ${count} of your ${owned.size} links, and at most ${percent}% may have priority.`;
  return count * 100 > owned.size * percent && { pointer: '', hint, assumed: true };
}

export const taskVerification = [
  rejecting('RR01', '01', 'A month has passed since the last update of priority links.', checkInterval),
  rejecting('RR03', '03', "Each row names an active fibre link of the sender's.", checkLinks),
  rejecting('RR02', '02', "The file names no more than the allowed share of the sender's links.", checkShare),
];
