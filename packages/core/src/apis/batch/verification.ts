// Formal verification of priority links. The first rule that fails sets the rejection code.
import { addDuration, formatInstant, toInstant } from '../../base/calendar/time.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { quote } from '../../base/wire/json.ts';
import { linksOwnedBy, products } from '../inventory/codecs.ts';
import { linkUpdatesOf, updateTableTasks } from './codecs.ts';
import { batchRejection } from './dictionaries.ts';
import { linkFault } from './row-checks.ts';
import { forTable, listFaults, textOf, type UploadContext } from './rules.ts';
import { readWireTable } from './wire-file.ts';

const { onRequest } = binder<UploadContext>();

const rejectionRule = (
  id: string,
  code: keyof typeof batchRejection,
  summary: string,
  check: (context: UploadContext) => Findings,
) =>
  onRequest(
    defineRule(id, batchRejection[code].description, summary, { code: Number(code) }),
    check,
    forTable('subjectPriorityLinks'),
  );

function linksIn(context: UploadContext) {
  const owned = new Map(context.all(products, linksOwnedBy(context.sender)).map((link) => [link.id, link]));
  const named = readWireTable('subjectPriorityLinks', textOf(context) ?? '').rows.map(([id = '']) => id);
  return { owned, named };
}

function checkInterval(context: UploadContext): Findings {
  const interval = `P${context.policy.batch.priorityLinksMonths}M`;
  const next = context
    .all(updateTableTasks, linkUpdatesOf(context.sender))
    .reduce(
      (latest, { lastUpdate }) => Math.max(latest, addDuration(toInstant(lastUpdate ?? context.now), interval)),
      0,
    );
  const hint = `The next update can be made from ${formatInstant(next)}.`;
  return context.now < next && { pointer: '', hint, assumed: true };
}

function checkLinks(context: UploadContext): Findings {
  const { owned, named } = linksIn(context);
  const faults = named.flatMap((id, index) =>
    linkFault(owned.get(id), context.sender, context)
      ? [{ row: index + 2, hint: `${quote(id)} is not an active fibre link of yours.` }]
      : [],
  );
  return faults.length > 0 && { pointer: '', hint: listFaults(faults) };
}

function checkShare(context: UploadContext): Findings {
  const { owned, named } = linksIn(context);
  const percent = context.policy.batch.priorityLinksPercent;
  const count = new Set(named.filter((id) => owned.has(id))).size;
  const hint = `The file names ${count} of your ${owned.size} links, and at most ${percent}% may have priority.`;
  return count * 100 > owned.size * percent && { pointer: '', hint, assumed: true };
}

export const taskVerification = [
  rejectionRule('RR01', '01', 'A month has passed since the last update of priority links.', checkInterval),
  rejectionRule('RR03', '03', "Each row names an active fibre link of the sender's.", checkLinks),
  rejectionRule('RR02', '02', "The file names no more than the allowed share of the sender's links.", checkShare),
];
