// Rules on the documents that an order refers to. In the real service a validator whose name ends in "Wdr" asks the
// document repository. Here it makes the same check as the validator without that suffix.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { typeOf } from '../../document/codecs.ts';
import type { DocumentType } from '../../document/dictionaries.ts';
import {
  checkDocumentsAndAttachments,
  checkDocumentsAndAttachmentsLimitWdr,
  checkDocumentsAndAttachmentsWdr,
  documentsAndAttachments,
  documentsAndAttachmentsLimitWdr,
  documentsAndAttachmentsWdr,
  namedDocuments,
  type NamesDocuments,
} from '../../document/rules/references.ts';
import type { Line, SentLine } from '../lines.ts';
import {
  DELIVERED_TYPES,
  HARDWARE,
  patch,
  post,
  type PatchContext,
  type PostContext,
  type RuleGroup,
} from './binding.ts';
import { adds, duplicates, ofType } from './order-queries.ts';

const UNMET =
  'W przypadku przedmiotu zamówienia o specyfikacji <orderItem.product.productSpecification.id> nie został spełniony warunek wymagalności dokumentu';
const ONLY_POT = 'Możliwe jest wskazanie jedynie dokumentu o specyfikacji POT';
const UNVERIFIED = 'Nie udało się zwalidować dokumentu przekazanego w komunikacie';

const NEEDS_ONE = 'An order that adds a product that needs a document names at least one.';
const availability = [
  defineRule('ValidateAvailabilityOfDocuments', UNMET, NEEDS_ONE),
  defineRule('ValidateAvailabilityOfDocumentsWdr', [UNMET, UNVERIFIED], NEEDS_ONE),
];

const TASK_TAKES_POT =
  'An order that adds a task, and has no DEVICE or EQUIPMENT line, names only documents of type POT.';
const onlyPot = [
  defineRule('ValidatePOTDocument', ONLY_POT, TASK_TAKES_POT),
  defineRule('ValidatePOTDocumentWdr', [ONLY_POT, UNVERIFIED], TASK_TAKES_POT),
];

const status = defineRule(
  'ValidateDocumentsStatusWdr',
  [UNVERIFIED, 'Nieprawidłowy status dokumentu (<<documents.id>>)'],
  'Each document that is named has passed its checks: its state is completed.',
);

function checkAvailable(line: SentLine, { policy }: FactReader, count: () => number | undefined): Findings {
  const needsOne = policy.orderRules.needDocument.some(
    (name) => name === line.productType || name === line.specification,
  );
  if (!adds(line) || !needsOne || count()) return undefined;
  return {
    pointer: '/documents',
    fromRoot: true,
    values: [line.specification],
    hint: `Adding ${line.specification} needs a document, such as a handover record (PZO). Upload one, and name it in documents.`,
    // The specification requires a document for EQUIPMENT, and says nothing about other types.
    assumed: line.productType !== 'EQUIPMENT',
  };
}

const checkSent = (line: Line, context: PostContext) =>
  checkAvailable(line, context, () => context.body.documents?.length);
const checkSentOrStored = (line: SentLine, context: PatchContext) =>
  checkAvailable(line, context, () => (context.body.documents ?? context.current.documents)?.length);

/** Returns the named documents that exist. Another rule reports the missing ones. */
const foundDocuments = (context: RuleContext<NamesDocuments>) =>
  namedDocuments(context).flatMap(({ document, ...named }) => (document ? [{ ...named, document }] : []));

const checkStatus = (context: RuleContext<NamesDocuments>): Findings =>
  foundDocuments(context).flatMap(({ id, pointer, document: { lifecycleState: state } }) => {
    if (state === 'completed') return [];
    return state === 'failed' || state === 'deleted'
      ? { variant: 2, pointer, values: [id], hint: `The document is ${state}. Upload another.` }
      : { variant: 1, pointer, values: [], hint: `The document is still ${state}. Wait until it is completed.` };
  });

const checkOnlyPot = (line: Line, context: PostContext, lines: readonly Line[]): Findings =>
  adds(line) &&
  ofType(lines, HARDWARE).length === 0 &&
  foundDocuments(context)
    .filter(({ document }) => typeOf(document) !== ('POT' satisfies DocumentType))
    .map(({ pointer, document }) => ({
      pointer,
      fromRoot: true,
      hint: `A task with no device takes only a confirmation of installation (POT), not ${typeOf(document)}.`,
    }));

const checkWdr = (context: RuleContext<NamesDocuments>) => checkDocumentsAndAttachmentsWdr(context, 'order');

export const documents: RuleGroup = {
  post: [
    post.onRequest(
      defineRule(
        'ValidateDocumentOrderItemExists',
        'Brak instalacji urządzenia, sprzętu lub zadania dodatkowego - sekcja dokumentów musi być pusta',
        'Only an order that adds a DEVICE, EQUIPMENT or an additional task names documents.',
      ),
      ({ body }, lines) =>
        Boolean(body.documents?.length) &&
        !ofType(lines, [...HARDWARE, 'ADDITIONALTASK']).some(adds) && {
          pointer: '/documents',
          hint: 'Remove documents: the order adds no device and no task.',
        },
    ),
    post.onRequest(documentsAndAttachmentsLimitWdr, checkDocumentsAndAttachmentsLimitWdr),
    post.onRequest(documentsAndAttachmentsWdr, checkWdr),
    post.onRequest(status, checkStatus),
    post.onRequest(
      defineRule(
        'ValidateDocumentsNumber',
        'W ramach jednego zamówienia nie jest możliwe wskazanie dwóch dokumentów o tej samej specyfikacji',
        'No two documents are of one type.',
      ),
      (context) =>
        (context.body.documents?.length ?? 0) > 1 &&
        duplicates(foundDocuments(context), ({ document }) => typeOf(document)).map(({ pointer, document }) => ({
          pointer,
          hint: `An earlier document is of type ${typeOf(document)} too. Keep one, or join them in one file.`,
        })),
    ),
    ...availability.map((rule) => post.onItem(rule, checkSent, { productTypes: DELIVERED_TYPES })),
    ...onlyPot.map((rule) => post.onItem(rule, checkOnlyPot, { productTypes: ['ADDITIONALTASK'] })),
  ],
  patch: [
    patch.onRequest(documentsAndAttachmentsLimitWdr, checkDocumentsAndAttachmentsLimitWdr),
    patch.onRequest(documentsAndAttachments, (context) => checkDocumentsAndAttachments(context, 'order')),
    patch.onRequest(documentsAndAttachmentsWdr, checkWdr),
    patch.onRequest(status, checkStatus),
    ...availability.map((rule) => patch.onItem(rule, checkSentOrStored, { productTypes: DELIVERED_TYPES })),
  ],
};
