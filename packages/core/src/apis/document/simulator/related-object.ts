// A document is removed in the course of a business process, and its notification names that process.
import { reference, referredId } from '../../../base/wire/common.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { ownedBy } from '../../../simulator/engine/records.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { orderKind } from '../../ordering/kind.ts';
import { ticketKind } from '../../ticket/kind.ts';
import { typeOf, type WHDocument } from '../codecs.ts';
import type { NamesDocuments } from '../rules/references.ts';
import { documentSpecifications, type DocumentUse } from '../specification.ts';

const PROCESS_TYPES: Record<DocumentUse, string> = {
  order: 'WHProductOrderV2',
  complaint: 'ComplaintTicket',
  financialComplaint: 'FinancialComplaintTicket',
};

/** No resource has this id. It stands for a process that the simulator has not seen. */
const UNSEEN_PROCESS = '0';

/** Returns the owner's latest complaint, or else latest order, that names the document. */
export async function processOf(work: Work, owner: string, document: WHDocument) {
  const namesIt = ({ documents, attachment }: NamesDocuments) =>
    documents?.some((each) => referredId(each) === document.id) ||
    attachment?.some((each) => document.attachment.some(({ id }) => id === referredId(each)));
  const found =
    (await work.browse(ticketKind, ownedBy(owner))).findLast(({ body }) => namesIt(body as NamesDocuments)) ??
    (await work.browse(orderKind, ownedBy(owner))).findLast(({ body }) => namesIt(body));
  if (found) return reference(found.body['@type'], found.id);
  const specification = await decide(work, (facts) => facts.one(documentSpecifications, typeOf(document)));
  return reference(PROCESS_TYPES[specification?.suits[0] ?? 'order'], UNSEEN_PROCESS);
}
